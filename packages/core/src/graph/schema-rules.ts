import { ShardwalkError } from '../errors.ts';
import { kindOf } from '../values/kinds.ts';
import {
  castNumber,
  compareNumbers,
  isFiniteNumber,
  type NumberType,
  numberType,
  toDecimal,
} from '../values/numbers.ts';
import { isNumeric, type Numeric } from '../values/scalars.ts';
import { valueText } from '../values/text.ts';
import type { Value } from '../values/value.ts';
import type { EdgeLabelRule, PropertyKeyRule, PropertyType, Schema } from './schema.ts';

export type NameKind = 'vertexLabel' | 'edgeLabel' | 'propertyKey';

export const NAME_KIND_WORDS: Readonly<Record<NameKind, string>> = {
  vertexLabel: 'vertex label',
  edgeLabel: 'edge label',
  propertyKey: 'property key',
};

const NUMBER_TYPES: readonly string[] = ['byte', 'short', 'int', 'long', 'float', 'double', 'bigint', 'bigdecimal'];
const LONGEST_SHOWN_VALUE = 80;

/** A value as an error message shows it. */
export function shownValue(value: Value): string {
  const text = valueText(value);
  const short = text.length > LONGEST_SHOWN_VALUE ? `${text.slice(0, LONGEST_SHOWN_VALUE)}…` : text;
  return typeof value === 'string' ? `'${short}'` : short;
}

export function propertyTypeOf(value: Value): string {
  return isNumeric(value) ? numberType(value) : kindOf(value);
}

/** Drivers differ in the number types that they send, so a number is converted wherever that keeps its value. */
function convertedNumber(value: Numeric, type: NumberType): Numeric | undefined {
  try {
    const converted = castNumber(value, type);
    if (!isFiniteNumber(value)) return type === 'float' || type === 'double' ? converted : undefined;
    if (!isFiniteNumber(converted)) return undefined;
    // A float is approximate by declaration, and most drivers cannot send one.
    return type === 'float' || compareNumbers(toDecimal(converted), toDecimal(value)) === 0 ? converted : undefined;
  } catch {
    return undefined;
  }
}

function conformed(value: Value, type: PropertyType): Value | undefined {
  if (propertyTypeOf(value) === type) return value;
  return isNumeric(value) && NUMBER_TYPES.includes(type) ? convertedNumber(value, type as NumberType) : undefined;
}

/** The value as it is to be stored under a key. Fails with CONSTRAINT if it cannot have the declared type. */
export function conformValue(rule: PropertyKeyRule | undefined, value: Value): Value {
  if (rule?.type === undefined) return value;
  const stored = conformed(value, rule.type);
  if (stored !== undefined) return stored;
  throw new ShardwalkError(
    'CONSTRAINT',
    `Property '${rule.name}' has type ${rule.type}, and cannot hold the ${propertyTypeOf(value)} ${shownValue(value)}.`,
  );
}

/** `id` is undefined for a name that was never used. */
export function requireDeclared(schema: Schema, kind: NameKind, name: string, id: number | undefined): void {
  if (!schema.stored.strict || (id !== undefined && schema[`${kind}s`].has(id))) return;
  throw new ShardwalkError(
    'CONSTRAINT',
    `The schema is strict, and does not declare the ${NAME_KIND_WORDS[kind]} '${name}'.`,
  );
}

/** What a multiplicity allows at most one of: edges out of a vertex, into a vertex, or from one vertex to another. */
export function multiplicityLimits(rule: EdgeLabelRule | undefined): readonly ('out' | 'in' | 'pair')[] {
  const limits = { MULTI: [], SIMPLE: ['pair'], MANY2ONE: ['out'], ONE2MANY: ['in'], ONE2ONE: ['out', 'in'] } as const;
  return limits[rule?.multiplicity ?? 'MULTI'];
}

export function multiplicityError(rule: EdgeLabelRule, limit: 'out' | 'in' | 'pair'): ShardwalkError {
  const where = { out: 'out of a vertex', in: 'into a vertex', pair: 'from one vertex to another' }[limit];
  return new ShardwalkError(
    'CONSTRAINT',
    `Edge label '${rule.name}' is ${rule.multiplicity}, which allows only one such edge ${where}.`,
  );
}
