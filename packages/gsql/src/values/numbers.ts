import {
  addNumbers,
  BigDecimal,
  BigInteger,
  divideNumbers,
  double,
  isInt32,
  isNumeric,
  isWholeType,
  multiplyNumbers,
  type Numeric,
  numberType,
  ShardwalkError,
  subtractNumbers,
  toBigInt,
  toDouble,
} from '@shardwalk/core';
import type { Datum } from '@shardwalk/engine';

/** SQL++ has one integer type, of 64 bits. It is carried as a plain number while that is cheap. */
export function integer(value: bigint | number): number | bigint {
  if (typeof value === 'number') return isInt32(value + 0) ? value + 0 : integer(BigInt(value));
  if (value >= -0x8000_0000n && value <= 0x7fff_ffffn) return Number(value);
  if (value !== BigInt.asIntN(64, value)) throw new ShardwalkError('EVALUATION', 'An integer overflowed 64 bits');
  return value;
}

export function isWhole(value: Numeric): boolean {
  return typeof value === 'number' ? isInt32(value) : isWholeType(numberType(value));
}

/** The datum as a JavaScript integer, if it is a number with no fraction. */
export function wholeOf(datum: Datum): number | undefined {
  const value = isNumeric(datum) ? toDouble(datum) : Number.NaN;
  return Number.isInteger(value) ? value + 0 : undefined;
}

function isExact(value: Numeric): boolean {
  return value instanceof BigDecimal || value instanceof BigInteger;
}

function operation(
  floating: (left: number, right: number) => number,
  whole: (left: bigint, right: bigint) => bigint,
  exact?: (left: Numeric, right: Numeric) => Numeric,
): (left: Numeric, right: Numeric) => Numeric {
  return (left, right) => {
    if (exact !== undefined && (isExact(left) || isExact(right))) return exact(left, right);
    const result = floating(toDouble(left), toDouble(right));
    if (!isWhole(left) || !isWhole(right)) return double(result);
    const fits = typeof left === 'number' && typeof right === 'number' && isInt32(result);
    return fits ? result : integer(whole(toBigInt(left), toBigInt(right)));
  };
}

export const add = operation(
  (left, right) => left + right,
  (left, right) => left + right,
  addNumbers,
);
export const subtract = operation(
  (left, right) => left - right,
  (left, right) => left - right,
  subtractNumbers,
);
export const multiply = operation(
  (left, right) => left * right,
  (left, right) => left * right,
  multiplyNumbers,
);

/** Dividing by zero gives NULL. */
function dividing(
  operate: (left: Numeric, right: Numeric) => Numeric,
): (left: Numeric, right: Numeric) => Numeric | null {
  return (left, right) => (toDouble(right) === 0 ? null : operate(left, right));
}

export const divide = dividing((left, right) =>
  isExact(left) || isExact(right) ? divideNumbers(left, right, true) : double(toDouble(left) / toDouble(right)),
);
export const quotient = dividing(
  operation(
    (left, right) => Math.trunc(left / right),
    (left, right) => left / right,
  ),
);
export const remainder = dividing(
  operation(
    (left, right) => left % right,
    (left, right) => left % right,
  ),
);

export function power(base: Numeric, exponent: Numeric): Numeric {
  const result = toDouble(base) ** toDouble(exponent);
  const staysWhole = isWhole(base) && isWhole(exponent) && toDouble(exponent) >= 0 && Math.abs(result) < 2 ** 63;
  if (!staysWhole) return double(result);
  return integer(Number.isSafeInteger(result) ? result : toBigInt(base) ** toBigInt(exponent));
}
