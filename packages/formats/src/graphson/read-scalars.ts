import {
  Char,
  dateTimeFromMillis,
  double,
  float,
  parseDateTime,
  parseDecimal,
  parseDuration,
  parseUuid,
  truncateDecimal,
  type Value,
  type WholeNumberType,
  wholeNumber,
} from '@shardwalk/core';

/** Undefined if the text is not of that type. */
type ScalarReader = (text: string) => Value | undefined;

const SMALL_INT = /^(?:0|-?[1-9]\d{0,8})$/;
const WHOLE = /^-?\d+$/;
const FLOATING = /^(?:NaN|[+-]?Infinity|[+-]?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?)$/;

function parseWhole(text: string): bigint | undefined {
  if (text.length < 20 && WHOLE.test(text)) return BigInt(text);
  const decimal = parseDecimal(text);
  return decimal !== undefined && (decimal.scale <= 0 || /\.0*$/.test(text)) ? truncateDecimal(decimal) : undefined;
}

function whole(type: WholeNumberType): ScalarReader {
  return (text) => {
    if (type === 'int' && SMALL_INT.test(text)) return Number(text);
    const value = parseWhole(text);
    return value === undefined ? undefined : wholeNumber(value, type);
  };
}

const readLong = whole('long');
const readDouble: ScalarReader = (text) => (FLOATING.test(text) ? double(Number(text)) : undefined);

function readMillis(text: string): Value | undefined {
  const millis = readLong(text);
  return typeof millis === 'bigint' ? dateTimeFromMillis(millis) : undefined;
}

export const SCALAR_READERS = new Map<string, ScalarReader>([
  ['g:Int32', whole('int')],
  ['g:Int64', readLong],
  ['gx:Int16', whole('short')],
  ['gx:Byte', whole('byte')],
  ['gx:BigInteger', whole('bigint')],
  ['g:Double', readDouble],
  ['g:Float', (text) => (FLOATING.test(text) ? float(Number(text)) : undefined)],
  ['gx:BigDecimal', parseDecimal],
  ['g:UUID', parseUuid],
  ['g:Date', readMillis],
  ['g:Timestamp', readMillis],
  ['gx:OffsetDateTime', parseDateTime],
  ['gx:Instant', parseDateTime],
  ['gx:ZonedDateTime', (text) => parseDateTime(text.split('[', 1)[0])],
  ['gx:Duration', parseDuration],
  ['gx:Char', (text) => (text.length <= 2 && [...text].length === 1 ? new Char(text) : undefined)],
  [
    'gx:ByteBuffer',
    (text) => (/^[\w+/-]*={0,2}$/.test(text) ? new Uint8Array(Buffer.from(text, 'base64')) : undefined),
  ],
]);

/** A number without a type is the narrowest of int, long and big integer, or a double if it has a fraction or exponent. */
export function untypedNumber(text: string): Value {
  if (SMALL_INT.test(text)) return Number(text);
  const value = WHOLE.test(text) ? parseWhole(text) : undefined;
  if (value === undefined) return double(Number(text));
  return wholeNumber(value, 'int') ?? wholeNumber(value, 'long') ?? wholeNumber(value, 'bigint') ?? null;
}
