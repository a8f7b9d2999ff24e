import {
  DateTime,
  isList,
  isNumeric,
  type Numeric,
  ShardwalkError,
  toDouble,
  type Value,
  ValueMap,
} from '@shardwalk/core';
import { type Datum, sizeOfValue } from '@shardwalk/engine';
import { itemsOf } from '../values/comparison.ts';
import { wholeOf } from '../values/numbers.ts';

export interface BuiltIn {
  readonly fewest: number;
  readonly most: number;
  /** Gives a new result at every call, so it is neither folded nor copied. */
  readonly volatile?: boolean;
  /** It may not keep `operands`, which the caller reuses. */
  apply(operands: readonly Datum[]): Datum;
}

/** Functions by name. A key may list several names, with spaces between them. */
export type Library = Readonly<Record<string, BuiltIn>>;

/** Converts an argument, or gives undefined if it has the wrong type. */
export type Parameter<T> = (value: Value) => T | undefined;

export const anything: Parameter<Value> = (value) => value;
export const text: Parameter<string> = (value) => (typeof value === 'string' ? value : undefined);
export const numeric: Parameter<Numeric> = (value) => (isNumeric(value) ? value : undefined);
export const real: Parameter<number> = (value) => (isNumeric(value) ? toDouble(value) : undefined);
export const whole: Parameter<number> = wholeOf;
export const array: Parameter<readonly Value[]> = itemsOf;
export const object: Parameter<ValueMap> = (value) => (value instanceof ValueMap ? value : undefined);
export const dateTime: Parameter<DateTime> = (value) => (value instanceof DateTime ? value : undefined);

function checked(parameters: readonly Parameter<unknown>[], body: (values: unknown[]) => Datum): BuiltIn['apply'] {
  return (operands) => {
    if (operands.includes(undefined)) return undefined;
    const values = new Array<unknown>(operands.length);
    for (let index = 0; index < operands.length; index++) {
      const operand = operands[index];
      if (operand === null || operand === undefined) return null;
      values[index] = parameters[Math.min(index, parameters.length - 1)](operand);
      if (values[index] === undefined) return null;
    }
    return body(values);
  };
}

/** The usual kind: MISSING in gives MISSING out, and NULL or a wrong type gives NULL. */
export function strict<Values extends unknown[]>(
  parameters: { readonly [Index in keyof Values]: Parameter<Values[Index]> },
  body: (...values: Values) => Datum,
  optionalCount = 0,
): BuiltIn {
  const apply = checked(parameters, (values) => body(...(values as Values)));
  return { fewest: parameters.length - optionalCount, most: parameters.length, apply };
}

/** As `strict`, for any number of arguments of one type. */
export function variadic<T>(parameter: Parameter<T>, fewest: number, body: (values: T[]) => Datum): BuiltIn {
  return { fewest, most: Infinity, apply: checked([parameter], (values) => body(values as T[])) };
}

/** A function that sees MISSING and NULL for itself. */
export function lenient(fewest: number, most: number, apply: BuiltIn['apply']): BuiltIn {
  return { fewest, most, apply };
}

const MAX_LENGTH = 2 ** 22;

/** Call before making a string or array whose length the query controls. */
export function requireLength(length: number): number {
  if (length <= MAX_LENGTH) return length;
  throw new ShardwalkError('LIMIT', `A string or array made by a query may have at most ${MAX_LENGTH} items`);
}

export function totalLength(parts: readonly { readonly length: number }[]): number {
  return requireLength(parts.reduce((sum, { length }) => sum + length, 0));
}

/** Remembers what was made of recent arguments, which are constants in most queries. */
export function memoized<T>(make: (source: string) => T): (source: string) => T {
  const results = new Map<string, T>();
  return (source) => {
    let result = results.get(source);
    if (result === undefined) {
      if (results.size >= 64) results.clear();
      result = make(source);
      results.set(source, result);
    }
    return result;
  };
}

const MAX_VALUE_BYTES = 64 * 2 ** 20;

function isContainer(datum: Datum): boolean {
  return datum instanceof ValueMap || isList(datum);
}

/** Containers share their parts, so a few that each hold the last one twice could stand for more than can be read. */
export function requireBoundedParts(parts: readonly Datum[], times = 1): void {
  let containers = 0;
  for (const part of parts) if (typeof part === 'object' && isContainer(part)) containers += times;
  if (containers > 1 && parts.reduce((bytes: number, part) => bytes + sizeOfValue(part), 0) * times > MAX_VALUE_BYTES) {
    throw new ShardwalkError('LIMIT', `A value made by a query may take at most ${MAX_VALUE_BYTES} bytes`);
  }
}

export function applied({ apply }: BuiltIn, operands: readonly Datum[]): Datum {
  const result = apply(operands);
  if (typeof result === 'object' && isContainer(result)) requireBoundedParts(operands);
  return result;
}
