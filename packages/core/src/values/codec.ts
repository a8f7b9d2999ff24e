import { ByteReader, bufferOf } from '../bytes/reader.ts';
import { ByteWriter } from '../bytes/writer.ts';
import { ShardwalkError } from '../errors.ts';
import { ValueMap, ValueSet } from './collections.ts';
import { BigDecimal, BigInteger, BoxedNumber, Char, DateTime, Duration, double, isInt32, Uuid } from './scalars.ts';
import { isList, type Value } from './value.ts';

/** A stored value is one of these bytes, then its body. The numbers are stored, so they never change. */
const Tag = {
  null: 0,
  false: 1,
  true: 2,
  int: 3,
  /** A long below 2^52 in size, as a varint. */
  smallLong: 4,
  long: 5,
  double: 6,
  float: 7,
  byte: 8,
  short: 9,
  bigInteger: 10,
  bigDecimal: 11,
  string: 12,
  /** A string with half a surrogate pair, which UTF-8 cannot hold. */
  utf16: 13,
  char: 14,
  uuid: 15,
  dateTime: 16,
  duration: 17,
  binary: 18,
  list: 19,
  set: 20,
  map: 21,
} as const;

export const MAX_STORED_NESTING = 200;
const SMALL_LONG_BOUND = 2n ** 52n;
const LONE_SURROGATE = /\p{Surrogate}/u;

function writeBigint(out: ByteWriter, value: bigint): void {
  const hex = (value < 0n ? -2n * value - 1n : 2n * value).toString(16);
  out.sized(Buffer.from(hex.length % 2 === 0 ? hex : `0${hex}`, 'hex'));
}

function readBigint(reader: ByteReader): bigint {
  const zigzag = BigInt(`0x0${bufferOf(reader.sized()).toString('hex')}`);
  return zigzag & 1n ? -(zigzag + 1n) / 2n : zigzag / 2n;
}

/** Writes a scalar, or a list, set or map of such values. Anything else is INVALID. */
export function writeValue(out: ByteWriter, value: Value, depth = 0): void {
  if (typeof value === 'number') {
    out.byte(isInt32(value) ? Tag.int : Tag.double);
    if (isInt32(value)) out.int(value);
    else out.float64(value);
  } else if (typeof value === 'string') {
    const wellFormed = !LONE_SURROGATE.test(value);
    out.byte(wellFormed ? Tag.string : Tag.utf16);
    if (wellFormed) out.text(value);
    else out.sized(Buffer.from(value, 'utf16le'));
  } else if (typeof value === 'bigint') {
    const small = value < SMALL_LONG_BOUND && value > -SMALL_LONG_BOUND;
    out.byte(small ? Tag.smallLong : Tag.long);
    if (small) out.int(Number(value));
    else writeBigint(out, value);
  } else if (typeof value === 'boolean') out.byte(value ? Tag.true : Tag.false);
  else if (value === null) out.byte(Tag.null);
  else if (isList(value)) writeItems(out, Tag.list, value.length, value, depth);
  else if (value instanceof ValueSet) writeItems(out, Tag.set, value.size, value, depth);
  else if (value instanceof ValueMap) writeItems(out, Tag.map, value.size, [...value].flat(), depth);
  else writeBoxed(out, value);
}

function writeItems(out: ByteWriter, tag: number, count: number, items: Iterable<Value>, depth: number): void {
  if (depth >= MAX_STORED_NESTING) {
    throw new ShardwalkError('LIMIT', `A stored value may nest at most ${MAX_STORED_NESTING} deep.`);
  }
  out.byte(tag);
  out.uint(count);
  for (const item of items) writeValue(out, item, depth + 1);
}

function writeBoxed(out: ByteWriter, value: object): void {
  if (value instanceof BoxedNumber) {
    out.byte(Tag[value.type]);
    if (value.type === 'float' || value.type === 'double') out.float64(value.value);
    else out.int(value.value);
  } else if (value instanceof DateTime) {
    out.byte(Tag.dateTime);
    out.float64(value.epochSeconds);
    out.uint(value.nanos);
    out.int(value.offsetSeconds);
  } else if (value instanceof Uuid) {
    out.byte(Tag.uuid);
    out.sized(Buffer.from(value.text.replaceAll('-', ''), 'hex'));
  } else if (value instanceof BigInteger) {
    out.byte(Tag.bigInteger);
    writeBigint(out, value.value);
  } else if (value instanceof BigDecimal) {
    out.byte(Tag.bigDecimal);
    writeBigint(out, value.unscaled);
    out.int(value.scale);
  } else if (value instanceof Duration) {
    out.byte(Tag.duration);
    writeBigint(out, value.seconds);
    out.int(value.nanos);
  } else if (value instanceof Char) {
    out.byte(Tag.char);
    out.sized(Buffer.from(value.text, 'utf16le'));
  } else if (value instanceof Uint8Array) {
    out.byte(Tag.binary);
    out.sized(value);
  } else {
    const kind = value.constructor.name.replace(/^_|Ref\d*$|\d+$/g, '');
    throw new ShardwalkError(
      'INVALID',
      `A ${kind} cannot be stored. Store scalars, or lists, sets and maps of scalars.`,
    );
  }
}

export function readValue(reader: ByteReader, depth = 0): Value {
  const tag = reader.byte();
  switch (tag) {
    case Tag.int:
      return reader.int();
    case Tag.string:
      return reader.text();
    case Tag.double:
      return double(reader.float64());
    case Tag.smallLong:
      return BigInt(reader.int());
    case Tag.null:
      return null;
    case Tag.false:
      return false;
    case Tag.true:
      return true;
    default:
      return readRarerValue(reader, tag, depth);
  }
}

function readRarerValue(reader: ByteReader, tag: number, depth: number): Value {
  if (depth > MAX_STORED_NESTING) throw new ShardwalkError('CORRUPT', 'An encoded value nests too deep.');
  const item = (): Value => readValue(reader, depth + 1);
  switch (tag) {
    case Tag.long:
      return readBigint(reader);
    case Tag.float:
      return new BoxedNumber('float', reader.float64());
    case Tag.byte:
      return new BoxedNumber('byte', reader.int());
    case Tag.short:
      return new BoxedNumber('short', reader.int());
    case Tag.bigInteger:
      return new BigInteger(readBigint(reader));
    case Tag.bigDecimal:
      return new BigDecimal(readBigint(reader), reader.int());
    case Tag.utf16:
      return bufferOf(reader.sized()).toString('utf16le');
    case Tag.char:
      return new Char(bufferOf(reader.sized()).toString('utf16le'));
    case Tag.uuid:
      return new Uuid(
        bufferOf(reader.sized())
          .toString('hex')
          .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
      );
    case Tag.dateTime:
      return new DateTime(reader.float64(), reader.uint(), reader.int());
    case Tag.duration:
      return new Duration(readBigint(reader), reader.int());
    case Tag.binary:
      return new Uint8Array(reader.sized());
    case Tag.list:
      return Array.from({ length: reader.count() }, item);
    case Tag.set:
      return new ValueSet(Array.from({ length: reader.count() }, item));
    case Tag.map:
      return new ValueMap(Array.from({ length: reader.count() }, (): [Value, Value] => [item(), item()]));
    default:
      throw new ShardwalkError('CORRUPT', `An encoded value has the unknown type ${tag}.`);
  }
}

/** Moves past a value, without making it where that would cost. */
export function skipValue(reader: ByteReader): void {
  const tag = reader.bytes[reader.offset];
  if (tag !== Tag.string && tag !== Tag.smallLong && tag !== Tag.double) {
    readValue(reader);
    return;
  }
  reader.skip(1);
  if (tag === Tag.smallLong) reader.uint();
  else reader.skip(tag === Tag.double ? 8 : reader.uint());
}

const sharedWriter = new ByteWriter();
const sharedReader = new ByteReader();

export function encodeValue(value: Value): Uint8Array {
  sharedWriter.length = 0;
  writeValue(sharedWriter, value);
  return sharedWriter.finish();
}

/** The value that starts at `offset`. Bytes after it are ignored. */
export function decodeValue(bytes: Uint8Array, offset = 0): Value {
  return readValue(sharedReader.reset(bytes, offset));
}
