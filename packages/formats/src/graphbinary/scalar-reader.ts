import {
  BigDecimal,
  BigInteger,
  BoxedNumber,
  bufferOf,
  Char,
  DateTime,
  Duration,
  dateTimeFromMillis,
  dateTimeOf,
  double,
  float,
  MAX_EXACT_DIGITS,
  ShardwalkError,
  Uuid,
  type Value,
} from '@shardwalk/core';
import { malformed } from '../wire/arguments.ts';
import { TypeCode } from './type-codes.ts';

const SECOND_NANOS = 1_000_000_000;
const MAX_BIG_INTEGER_BYTES = Math.ceil(MAX_EXACT_DIGITS / Math.log10(256)) + 1;

/** Reads GraphBinary's values of fixed shape. All of them are big-endian. */
export class ScalarReader {
  private readonly bytes: Buffer;

  constructor(
    bytes: Uint8Array,
    private offset = 0,
  ) {
    this.bytes = Buffer.isBuffer(bytes) ? bytes : bufferOf(bytes);
  }

  get atEnd(): boolean {
    return this.offset === this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  int(): number {
    return this.bytes.readInt32BE(this.skip(4));
  }

  long(): bigint {
    return this.bytes.readBigInt64BE(this.skip(8));
  }

  /** A length or a number of items, which the bytes that are left must be able to hold. */
  count(): number {
    const count = this.int();
    if (count < 0 || count > this.bytes.length - this.offset)
      throw malformed(`GraphBinary has a length of ${count} that does not fit the message.`);
    return count;
  }

  string(): string {
    return this.text('utf8', this.count());
  }

  uuid(): Uuid {
    const hex = this.text('hex', 16);
    return new Uuid(
      `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`,
    );
  }

  /** Undefined if the code is not that of a scalar. */
  protected scalar(code: number): Value | undefined {
    switch (code) {
      case TypeCode.String:
        return this.string();
      case TypeCode.Int:
        return this.int();
      case TypeCode.Long:
        return this.long();
      case TypeCode.Double:
        return double(this.bytes.readDoubleBE(this.skip(8)));
      case TypeCode.Float:
        return float(this.bytes.readFloatBE(this.skip(4)));
      case TypeCode.Short:
        return new BoxedNumber('short', this.bytes.readInt16BE(this.skip(2)));
      case TypeCode.Byte:
        return new BoxedNumber('byte', this.bytes.readInt8(this.skip(1)));
      case TypeCode.Boolean:
        return this.byte() !== 0;
      case TypeCode.BigInteger:
        return new BigInteger(this.bigInteger());
      case TypeCode.BigDecimal:
        return this.bigDecimal();
      case TypeCode.UUID:
        return this.uuid();
      case TypeCode.Date:
      case TypeCode.Timestamp:
        return dateTimeFromMillis(this.long());
      case TypeCode.Instant:
        return this.instant();
      case TypeCode.OffsetDateTime:
      case TypeCode.ZonedDateTime:
        return this.offsetDateTime();
      case TypeCode.Duration:
        return new Duration(this.long(), this.nanos());
      case TypeCode.Char:
        return this.char();
      case TypeCode.ByteBuffer:
        return new Uint8Array(this.bytes.subarray(this.skip(this.count()), this.offset));
      default:
        return undefined;
    }
  }

  private skip(lengthBytes: number): number {
    const start = this.offset;
    if (start + lengthBytes > this.bytes.length) throw malformed('GraphBinary ends in the middle of a value.');
    this.offset += lengthBytes;
    return start;
  }

  private text(encoding: BufferEncoding, lengthBytes: number): string {
    return this.bytes.toString(encoding, this.skip(lengthBytes), this.offset);
  }

  private bigInteger(): bigint {
    const lengthBytes = this.count();
    if (lengthBytes > MAX_BIG_INTEGER_BYTES)
      throw new ShardwalkError('LIMIT', `An exact number may have at most ${MAX_EXACT_DIGITS} digits.`);
    return BigInt.asIntN(8 * lengthBytes, BigInt(`0x0${this.text('hex', lengthBytes)}`));
  }

  private bigDecimal(): BigDecimal {
    const scale = this.int();
    if (Math.abs(scale) > MAX_EXACT_DIGITS) throw malformed(`A decimal has the scale ${scale}, which is out of range.`);
    return new BigDecimal(this.bigInteger(), scale);
  }

  private nanos(): number {
    const nanos = this.int();
    if (nanos < 0 || nanos >= SECOND_NANOS) throw malformed(`${nanos} nanoseconds is not a fraction of a second.`);
    return nanos;
  }

  private instant(): DateTime {
    const seconds = Number(this.long());
    if (!Number.isSafeInteger(seconds)) throw malformed('An instant is out of range.');
    return new DateTime(seconds, this.nanos());
  }

  private offsetDateTime(): DateTime {
    const [year, month, day, nanoOfDay] = [this.int(), this.byte(), this.byte(), Number(this.long())];
    const secondOfDay = Math.floor(nanoOfDay / SECOND_NANOS);
    const value = dateTimeOf({ year, month, day, secondOfDay }, nanoOfDay % SECOND_NANOS, this.int());
    if (value === undefined || !Number.isSafeInteger(value.epochSeconds))
      throw malformed('A date has no such day, time or offset.');
    return value;
  }

  private char(): Char {
    const first = this.bytes[this.offset];
    return new Char(this.text('utf8', first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : first >= 0xc0 ? 2 : 1).slice(0, 2));
  }
}
