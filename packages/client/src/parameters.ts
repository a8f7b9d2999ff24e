import { dateTimeFromMillis, ShardwalkError, type Value, ValueMap, ValueSet } from '@shardwalk/core';

/** A value, or plain JavaScript data: objects and Maps become maps, Sets become sets, and Dates become dates. */
export type Parameter =
  | Value
  | Date
  | readonly Parameter[]
  | ReadonlySet<Parameter>
  | ReadonlyMap<Parameter, Parameter>
  | { readonly [key: string]: Parameter };

const MAX_DEPTH = 100;

export function toValue(given: Parameter, depth = 0): Value {
  if (given === undefined || typeof given === 'function' || typeof given === 'symbol') {
    throw new ShardwalkError('INVALID', `A parameter cannot be or hold a value of the type ${typeof given}.`);
  }
  if (given === null || typeof given !== 'object') return given;
  if (depth > MAX_DEPTH) throw new ShardwalkError('LIMIT', `A parameter is nested more than ${MAX_DEPTH} deep.`);
  const inner = (part: Parameter) => toValue(part, depth + 1);
  if (Array.isArray(given)) return given.map(inner);
  if (given instanceof Date) {
    if (Number.isNaN(given.getTime())) throw new ShardwalkError('INVALID', 'A parameter holds an invalid Date.');
    return dateTimeFromMillis(given.getTime());
  }
  if (given instanceof Set) return new ValueSet([...given].map(inner));
  const prototype = Object.getPrototypeOf(given);
  if (!(given instanceof Map) && prototype !== Object.prototype && prototype !== null) return given as Value;
  const pairs: [Parameter, Parameter][] = given instanceof Map ? [...given] : Object.entries(given);
  return new ValueMap(pairs.map(([key, value]) => [inner(key), inner(value)]));
}
