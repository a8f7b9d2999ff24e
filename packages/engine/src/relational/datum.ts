import {
  BoxedNumber,
  compareNumbers,
  compareValues,
  DateTime,
  EdgeRef,
  equivalenceKey,
  isList,
  isNumeric,
  numberType,
  toBigInt,
  toDouble,
  type Value,
  ValueMap,
} from '@shardwalk/core';

/** A value of SQL++. `undefined` is MISSING, objects are ValueMaps, and neither objects nor arrays hold MISSING. */
export type Datum = Value | undefined;

export type DatumKey = string | number | boolean | null | undefined;

export function isUnknown(datum: Datum): datum is null | undefined {
  return datum === undefined || datum === null;
}

/** A key for Map and Set that is equal when SQL++ groups the values together: numbers agree across their types. */
export function keyOf(datum: Datum): DatumKey {
  // A leading NUL marks the spelled-out keys, so a string that starts with one is spelled out too.
  if (typeof datum === 'string') return datum.charCodeAt(0) === 0 ? `\0${spell(datum)}` : datum;
  if (datum === null || (typeof datum !== 'object' && typeof datum !== 'bigint')) return datum;
  if (datum instanceof BoxedNumber) return datum.value;
  if (!isNumeric(datum)) return `\0${spell(datum)}`;
  const nearest = toDouble(datum);
  const exact = numberType(datum) === 'bigdecimal' || (Number.isFinite(nearest) && BigInt(nearest) === toBigInt(datum));
  return exact ? nearest : `\0n${toBigInt(datum)}`;
}

const PACKED_BOUND = 2 ** 26;

function isPackable(key: DatumKey): key is number {
  return typeof key === 'number' && (key & (PACKED_BOUND - 1)) === key;
}

/** Comparable only with the keys of as many data. */
export function keyOfAll(data: readonly Datum[]): DatumKey {
  if (data.length === 1) return keyOf(data[0]);
  if (data.length === 2) {
    // Spelling is far slower than packing, and pairs of small integers are the commonest keys.
    const [first, second] = [keyOf(data[0]), keyOf(data[1])];
    if (isPackable(first) && isPackable(second)) return first * PACKED_BOUND + second;
  }
  return `\0${spellAll(data)}`;
}

function spellAll(data: readonly Datum[]): string {
  let text = '[';
  for (const datum of data) text += `${spell(datum)},`;
  return `${text}]`;
}

function spell(datum: Datum): string {
  if (typeof datum === 'string') return `s${datum.length}:${datum}`;
  if (typeof datum === 'number' || typeof datum === 'boolean' || isUnknown(datum)) return String(datum);
  if (isNumeric(datum)) return String(keyOf(datum));
  if (isList(datum)) return spellAll(datum);
  if (datum instanceof ValueMap) return `{${Array.from(datum, spellAll).sort()}}`;
  if (datum instanceof EdgeRef) return `e${datum.serial}`;
  if (datum instanceof DateTime) return `t${datum.epochSeconds}.${datum.nanos}`;
  return String(equivalenceKey(datum));
}

/** The order of ORDER BY: MISSING, then NULL, then values by kind. Objects compare their fields in order of name. */
export function compareData(left: Datum, right: Datum): number {
  if (typeof left === 'number' && typeof right === 'number') {
    return left < right ? -1 : left > right ? 1 : left === right ? 0 : compareNumbers(left, right);
  }
  if (left === right) return 0;
  if (left === undefined || right === undefined) return left === undefined ? -1 : 1;
  if (left instanceof DateTime && right instanceof DateTime) {
    return left.epochSeconds - right.epochSeconds || left.nanos - right.nanos;
  }
  return compareValues(left, right);
}

const bits = new Float64Array(1);
const words = new Uint32Array(bits.buffer);

/** 32 bits for spreading keys over partitions. Different seeds give unrelated hashes. */
export function hashOfKey(key: DatumKey, seed: number): number {
  let hash = Math.imul(seed + 1, 0x9e3779b1);
  if (typeof key === 'number') {
    bits[0] = key + 0;
    hash = mix(mix(hash ^ words[0]) ^ words[1]);
  } else {
    const text = String(key);
    for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return mix(hash) >>> 0;
}

function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** The values of a property that a stored vertex has more than once. */
export class MultiValue extends Array<Value> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }
}
