import { ShardwalkError } from '../errors.ts';
import { BigDecimal } from './scalars.ts';

/** Bounds the digits of exact numbers, so that a short query such as `1e999999999m + 1` cannot stall a router. */
export const MAX_EXACT_DIGITS = 10_000;

const DECIMAL_PATTERN = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const EXACT_LIMIT = 10n ** BigInt(MAX_EXACT_DIGITS);

function tooManyDigits(): ShardwalkError {
  return new ShardwalkError('LIMIT', `An exact number may have at most ${MAX_EXACT_DIGITS} digits.`);
}

export function requireBoundedDigits(value: bigint): bigint {
  if (value >= EXACT_LIMIT || -value >= EXACT_LIMIT) throw tooManyDigits();
  return value;
}

function powerOfTen(exponent: number): bigint {
  if (exponent > 4 * MAX_EXACT_DIGITS) throw tooManyDigits();
  return 10n ** BigInt(exponent);
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function digitCount(value: bigint): number {
  return magnitude(value).toString().length;
}

/** Reads plain or scientific notation, keeping the scale that was written. Undefined if the text is no number. */
export function parseDecimal(text: string): BigDecimal | undefined {
  const match = DECIMAL_PATTERN.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  if (whole === '' && fraction === '') return undefined;
  const scale = fraction.length - Number(exponent);
  if (whole.length + fraction.length > MAX_EXACT_DIGITS || Math.abs(scale) > MAX_EXACT_DIGITS) throw tooManyDigits();
  return new BigDecimal(BigInt(`${sign}${whole}${fraction}`), scale);
}

/** Plain notation, unless the scale is negative or the number is below 10^-6. */
export function decimalText({ unscaled, scale }: BigDecimal): string {
  const sign = unscaled < 0n ? '-' : '';
  const digits = magnitude(unscaled).toString();
  const exponent = digits.length - 1 - scale;
  if (scale === 0) return sign + digits;
  if (scale > 0 && exponent >= -6) {
    const padded = digits.padStart(scale + 1, '0');
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  return `${sign}${mantissa}E${exponent > 0 ? '+' : ''}${exponent}`;
}

function unscaledAt(value: BigDecimal, scale: number): bigint {
  return scale === value.scale ? value.unscaled : value.unscaled * powerOfTen(scale - value.scale);
}

/** The whole part, rounded toward zero. */
export function truncateDecimal(value: BigDecimal): bigint {
  return value.scale <= 0 ? unscaledAt(value, 0) : value.unscaled / powerOfTen(value.scale);
}

export function compareDecimals(a: BigDecimal, b: BigDecimal): number {
  const scale = Math.max(a.scale, b.scale);
  const difference = unscaledAt(a, scale) - unscaledAt(b, scale);
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function addDecimals(a: BigDecimal, b: BigDecimal): BigDecimal {
  const scale = Math.max(a.scale, b.scale);
  return new BigDecimal(requireBoundedDigits(unscaledAt(a, scale) + unscaledAt(b, scale)), scale);
}

export function multiplyDecimals(a: BigDecimal, b: BigDecimal): BigDecimal {
  if (Math.abs(a.scale + b.scale) > MAX_EXACT_DIGITS) throw tooManyDigits();
  return new BigDecimal(requireBoundedDigits(a.unscaled * b.unscaled), a.scale + b.scale);
}

function divideHalfUp(dividend: bigint, divisor: bigint): bigint {
  const quotient = (2n * magnitude(dividend) + magnitude(divisor)) / (2n * magnitude(divisor));
  return dividend < 0n !== divisor < 0n ? -quotient : quotient;
}

function exactQuotient(a: BigDecimal, b: BigDecimal): BigDecimal | undefined {
  // A quotient that ends needs no more extra places than the divisor has bits.
  let places = magnitude(b.unscaled).toString(2).length;
  const widened = a.unscaled * powerOfTen(places);
  if (widened % b.unscaled !== 0n) return undefined;
  let unscaled = widened / b.unscaled;
  for (; places > 0 && unscaled % 10n === 0n; places--) unscaled /= 10n;
  return new BigDecimal(requireBoundedDigits(unscaled), a.scale - b.scale + places);
}

/** Exact where the quotient ends. Otherwise it has ten more digits than the operands, as in TinkerPop. */
export function divideDecimals(a: BigDecimal, b: BigDecimal): BigDecimal {
  if (b.unscaled === 0n) throw new ShardwalkError('EVALUATION', 'Division by zero.');
  const exact = exactQuotient(a, b);
  if (exact !== undefined) return exact;
  const precision = Math.max(digitCount(a.unscaled), digitCount(b.unscaled)) + 10;
  let places = precision - digitCount(a.unscaled) + digitCount(b.unscaled);
  if (digitCount((a.unscaled * powerOfTen(places)) / b.unscaled) > precision) places--;
  const unscaled = requireBoundedDigits(divideHalfUp(a.unscaled * powerOfTen(places), b.unscaled));
  const scale = a.scale - b.scale + places;
  const mostScale = Math.max(a.scale, b.scale, 10);
  if (scale <= mostScale) return new BigDecimal(unscaled, scale);
  return new BigDecimal(divideHalfUp(unscaled, powerOfTen(scale - mostScale)), mostScale);
}
