import { createHash } from 'node:crypto';
import { encodeValue } from './codec.ts';
import { ValueMap, ValueSet } from './collections.ts';
import { kindOf, type ValueKind } from './kinds.ts';
import { compareNumbers, isFiniteNumber, numberType, toDecimal, toDouble } from './numbers.ts';
import { DateTime, double, isNumeric, type Numeric } from './scalars.ts';
import { isList, type Value } from './value.ts';

/*
 * A value as a byte string for an index. Equal values (1, 1L and 1.0) have one key, other values have another, and no
 * key is a prefix of another, so keys concatenate.
 *
 * A key is a coarse part, which sorts as the values do, and then a tail. The tail is \0 when the coarse part says
 * everything. Otherwise it is \1 and a digest, and values that share the coarse part are in no useful order: strings
 * beyond 128 characters, numbers that no double holds, and the kinds that have no body below.
 */

/** Stored, so they never change. They ascend as `order()` sorts the kinds. */
const KIND_BYTES: Partial<Record<ValueKind, string>> = {
  null: '\x08',
  boolean: '\x10',
  number: '\x18',
  datetime: '\x20',
  string: '\x28',
  uuid: '\x30',
  set: '\x38',
  list: '\x40',
  map: '\x48',
  char: '\x50',
  binary: '\x58',
  duration: '\x60',
};
const UNSTORABLE_KIND = '\x70';
const EXACT_TAIL = '\0';
const DIGEST_BYTES = 16;
const LONGEST_ORDERED_STRING = 128;
/** Sorts after every key and every tail. */
export const AFTER_EVERY_KEY = '\xff';

const floatBytes = new Uint8Array(8);
const floatView = new DataView(floatBytes.buffer);

function doubleBody(value: number): string {
  if (Number.isNaN(value)) return '\xff'.repeat(8);
  floatView.setFloat64(0, value);
  if (floatBytes[0] < 0x80) floatBytes[0] |= 0x80;
  else for (let index = 0; index < 8; index++) floatBytes[index] ^= 0xff;
  const bytes = floatBytes;
  return String.fromCharCode(bytes[0], bytes[1], bytes[2], bytes[3], bytes[4], bytes[5], bytes[6], bytes[7]);
}

/** Bytes 0 and 1 are left for the tail. */
function stringBody(text: string): string {
  const bytes: number[] = [];
  for (let index = 0; index < Math.min(text.length, LONGEST_ORDERED_STRING); index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0xe0) bytes.push(unit + 2);
    else bytes.push(0xf0, unit >> 8, unit & 0xff);
  }
  return String.fromCharCode(...bytes);
}

/** The first byte of the value's key. Every value that `lt` or `gt` can compare with it shares that byte. */
export function kindKey(value: Value): string {
  return KIND_BYTES[kindOf(value)] ?? UNSTORABLE_KIND;
}

/** The part of the key that sorts. For a string, it is also a prefix of the key of each string that starts with it. */
export function coarseKey(value: Value): string {
  const kind = kindKey(value);
  if (typeof value === 'string') return kind + stringBody(value);
  if (typeof value === 'boolean') return kind + (value ? '\x01' : '\0');
  if (isNumeric(value)) return kind + doubleBody(toDouble(value));
  if (value instanceof DateTime) return kind + doubleBody(value.epochSeconds) + doubleBody(value.nanos);
  return kind;
}

/** What tells apart the values that share a coarse key. Undefined for the one that the coarse key stands for. */
function remainder(value: Value): string | Uint8Array | undefined {
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) return undefined;
  if (typeof value === 'string') return value.length > LONGEST_ORDERED_STRING ? encodeValue(value) : undefined;
  if (isNumeric(value)) return numberRemainder(value);
  if (value instanceof DateTime) return value.offsetSeconds === 0 ? undefined : String(value.offsetSeconds);
  if (isList(value)) return value.map(orderedKey).join('');
  if (value instanceof ValueSet || value instanceof ValueMap)
    return Array.from<Value, string>(value, orderedKey).sort().join('');
  return kindKey(value) === UNSTORABLE_KIND ? '' : encodeValue(value);
}

function numberRemainder(value: Numeric): string | undefined {
  const type = numberType(value);
  if (type !== 'long' && type !== 'bigint' && type !== 'bigdecimal') return undefined;
  const nearest = double(toDouble(value));
  const exact = toDecimal(value);
  if (isFiniteNumber(nearest) && compareNumbers(exact, nearest) === 0) return undefined;
  const digits = String(exact.unscaled);
  let significant = digits.length;
  while (digits[significant - 1] === '0') significant--;
  return `${digits.slice(0, significant)}e${digits.length - significant - exact.scale}`;
}

export function orderedKey(value: Value): string {
  const rest = remainder(value);
  if (rest === undefined) return coarseKey(value) + EXACT_TAIL;
  return `${coarseKey(value)}\x01${createHash('sha256').update(rest).digest().toString('latin1', 0, DIGEST_BYTES)}`;
}

/**
 * Whether the values equal to this one are exactly those with its key. Gremlin compares a long with a double as doubles,
 * so beyond 2^53 equality is looser than keys are. NaN equals nothing.
 */
export function keyDecidesEquality(value: Value): boolean {
  if (isNumeric(value)) return Math.abs(toDouble(value)) < 2 ** 53;
  return !(isList(value) || value instanceof ValueSet || value instanceof ValueMap);
}

/** Whether this value's key sorts among all others as the value does. */
export function keyDecidesOrder(value: Value): boolean {
  if (value instanceof DateTime) return false;
  return keyDecidesEquality(value) && remainder(value) === undefined;
}
