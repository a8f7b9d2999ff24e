import { ShardwalkError } from '../errors.ts';
import { compareDecimals, decimalText, parseDecimal, truncateDecimal } from './decimals.ts';
import { BigDecimal, BigInteger, BoxedNumber, double, float, isInt32, type Numeric } from './scalars.ts';

export type WholeNumberType = 'byte' | 'short' | 'int' | 'long' | 'bigint';
export type NumberType = WholeNumberType | 'float' | 'double' | 'bigdecimal';

const BITS = { byte: 8, short: 16, int: 32, long: 64, bigint: 128, float: 32, double: 64, bigdecimal: 128 } as const;
const MAX_FLOAT = 3.4028234663852886e38;

export const JAVA_NUMBER_NAMES: Readonly<Record<NumberType, string>> = {
  byte: 'Byte',
  short: 'Short',
  int: 'Integer',
  long: 'Long',
  bigint: 'BigInteger',
  float: 'Float',
  double: 'Double',
  bigdecimal: 'BigDecimal',
};

export function numberType(value: Numeric): NumberType {
  if (typeof value === 'number') return isInt32(value) ? 'int' : 'double';
  if (typeof value === 'bigint') return 'long';
  if (value instanceof BoxedNumber) return value.type;
  return value instanceof BigInteger ? 'bigint' : 'bigdecimal';
}

export function isWholeType(type: NumberType): type is WholeNumberType {
  return type !== 'float' && type !== 'double' && type !== 'bigdecimal';
}

/** The type that an operation on both is carried out in: the wider width, and floating if either is. */
export function commonNumberType(a: NumberType, b: NumberType): NumberType {
  if (a === b) return a;
  if (isWholeType(a) && isWholeType(b)) return BITS[a] > BITS[b] ? a : b;
  const bits = Math.max(BITS[a], BITS[b]);
  return bits <= 32 ? 'float' : bits === 64 ? 'double' : 'bigdecimal';
}

export function isNotANumber(value: unknown): boolean {
  return Number.isNaN(value instanceof BoxedNumber ? value.value : value);
}

/** False only for NaN and the infinities. */
export function isFiniteNumber(value: Numeric): boolean {
  const plain = value instanceof BoxedNumber ? value.value : value;
  return typeof plain !== 'number' || Number.isFinite(plain);
}

/** The nearest JavaScript number. */
export function toDouble(value: Numeric): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number(value);
  return value instanceof BigDecimal ? Number(`${value.unscaled}e${-value.scale}`) : Number(value.value);
}

/** The whole part of a finite number. */
export function toBigInt(value: Numeric): bigint {
  if (typeof value === 'bigint') return value;
  if (value instanceof BigInteger) return value.value;
  return value instanceof BigDecimal ? truncateDecimal(value) : BigInt(Math.trunc(toDouble(value)));
}

/** Floats and doubles convert by their text, so 0.1 stays 0.1. */
export function toDecimal(value: Numeric): BigDecimal {
  if (value instanceof BigDecimal) return value;
  if (isWholeType(numberType(value))) return new BigDecimal(toBigInt(value), 0);
  const decimal = parseDecimal(numberText(value));
  if (decimal === undefined)
    throw new ShardwalkError('EVALUATION', `Can't convert ${numberText(value)} to BigDecimal.`);
  return decimal;
}

/** The value as the given type, or undefined if it does not fit. */
export function wholeNumber(value: bigint, type: WholeNumberType): Numeric | undefined {
  if (type === 'bigint') return new BigInteger(value);
  if (BigInt.asIntN(BITS[type], value) !== value) return undefined;
  if (type === 'long') return value;
  return type === 'int' ? Number(value) : new BoxedNumber(type, Number(value));
}

function convert(value: Numeric, type: NumberType): Numeric | undefined {
  if (type === 'bigdecimal') return toDecimal(value);
  const finite = isFiniteNumber(value);
  if (type === 'float') return finite && Math.abs(toDouble(value)) > MAX_FLOAT ? undefined : float(toDouble(value));
  if (type === 'double') {
    const converted = numberType(value) === 'float' ? Number(numberText(value)) : toDouble(value);
    return finite && !Number.isFinite(converted) ? undefined : double(converted);
  }
  if (!finite) {
    const what = isNotANumber(value) ? 'NaN' : 'floating point infinity';
    throw new ShardwalkError('EVALUATION', `Can't convert ${what} to ${JAVA_NUMBER_NAMES[type]}.`);
  }
  return wholeNumber(toBigInt(type === 'bigint' ? toDecimal(value) : value), type);
}

/** Drops any fraction for a whole type, and fails on overflow. */
export function castNumber(value: Numeric, type: NumberType): Numeric {
  const from = numberType(value);
  const converted = from === type ? value : convert(value, type);
  if (converted !== undefined) return converted;
  throw new ShardwalkError(
    'EVALUATION',
    `Can't convert number of type ${JAVA_NUMBER_NAMES[from]} to ${JAVA_NUMBER_NAMES[type]} due to overflow.`,
  );
}

/** Orders -0 before 0, and NaN last. */
export function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  if (a === b) return a !== 0 || Object.is(a, b) ? 0 : Object.is(a, 0) ? 1 : -1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** Compares in the common type. NaN comes last and equals itself. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a === 'number' && typeof b === 'number') return compareDoubles(a, b);
  const type = commonNumberType(numberType(a), numberType(b));
  if (type === 'long' || type === 'bigint') {
    const x = toBigInt(a);
    const y = toBigInt(b);
    return x < y ? -1 : x > y ? 1 : 0;
  }
  if (type === 'float') return compareDoubles(Math.fround(toDouble(a)), Math.fround(toDouble(b)));
  if (type !== 'bigdecimal') return compareDoubles(toDouble(a), toDouble(b));
  if (!isFiniteNumber(a)) return compareDoubles(toDouble(a), 0);
  if (!isFiniteNumber(b)) return compareDoubles(0, toDouble(b));
  return compareDecimals(toDecimal(a), toDecimal(b));
}

/** Java's form: always with a fraction, and scientific outside 10^-3 to 10^7. */
export function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, 0) ? '0.0' : '-0.0';
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  const [mantissa, exponent] = value.toExponential().split('e');
  return `${mantissa.includes('.') ? mantissa : `${mantissa}.0`}E${Number(exponent)}`;
}

/** The double with the fewest digits that rounds to this float: 0.1 rather than 0.10000000149011612. */
export function shortestFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let digits = 2; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(9));
}

export function numberText(value: Numeric): string {
  if (value instanceof BigDecimal) return decimalText(value);
  const type = numberType(value);
  if (type === 'double') return doubleText(toDouble(value));
  if (type === 'float') return doubleText(shortestFloat(toDouble(value)));
  return String(typeof value === 'object' ? value.value : value);
}
