import { ShardwalkError } from '../errors.ts';
import { addDecimals, divideDecimals, multiplyDecimals, requireBoundedDigits } from './decimals.ts';
import {
  castNumber,
  commonNumberType,
  compareNumbers,
  isNotANumber,
  type NumberType,
  numberType,
  toBigInt,
  toDecimal,
  toDouble,
  type WholeNumberType,
  wholeNumber,
} from './numbers.ts';
import { BigDecimal, BigInteger, double, float, isInt32, type Numeric } from './scalars.ts';

/*
 * TinkerPop's arithmetic. An operation runs in the common type of its operands. A result that overflows moves to the
 * next wider type, up to long, where it is an error, or to double, where it is infinite.
 */

interface Operation {
  whole(a: bigint, b: bigint): bigint;
  floating(a: number, b: number): number;
  decimal(a: BigDecimal, b: BigDecimal): BigDecimal;
}

const ADD: Operation = { whole: (a, b) => a + b, floating: (a, b) => a + b, decimal: addDecimals };
const MULTIPLY: Operation = { whole: (a, b) => a * b, floating: (a, b) => a * b, decimal: multiplyDecimals };
const SUBTRACT: Operation = {
  whole: (a, b) => a - b,
  floating: (a, b) => a - b,
  decimal: (a, b) => addDecimals(a, new BigDecimal(-b.unscaled, b.scale)),
};
const DIVIDE: Operation = {
  whole(a, b) {
    if (b === 0n) throw new ShardwalkError('EVALUATION', 'Division by zero.');
    return a / b;
  },
  floating: (a, b) => a / b,
  decimal: divideDecimals,
};

const WIDER: Partial<Record<WholeNumberType, WholeNumberType>> = { byte: 'short', short: 'int', int: 'long' };

function widenToFit(result: bigint, narrowest: WholeNumberType): Numeric {
  for (let type: WholeNumberType | undefined = narrowest; type !== undefined; type = WIDER[type]) {
    const fitted = wholeNumber(result, type);
    if (fitted !== undefined) return fitted;
  }
  throw new ShardwalkError('EVALUATION', `long overflow: ${result} does not fit in 64 bits.`);
}

function commonTypeOf(a: Numeric, b: Numeric): NumberType {
  return commonNumberType(numberType(a), numberType(b));
}

function calculate(operation: Operation, a: Numeric, b: Numeric, type = commonTypeOf(a, b)): Numeric {
  if (type === 'bigdecimal') return operation.decimal(toDecimal(a), toDecimal(b));
  if (type === 'float') {
    const result = float(operation.floating(Math.fround(toDouble(a)), Math.fround(toDouble(b))));
    if (Math.abs(result.value) !== Infinity) return result;
  }
  if (type === 'float' || type === 'double') return double(operation.floating(toDouble(a), toDouble(b)));
  const result = operation.whole(toBigInt(a), toBigInt(b));
  return type === 'bigint' ? new BigInteger(requireBoundedDigits(result)) : widenToFit(result, type);
}

export function addNumbers(a: Numeric, b: Numeric): Numeric {
  if (typeof a !== 'number' || typeof b !== 'number') return calculate(ADD, a, b);
  const sum = a + b;
  if (!isInt32(a) || !isInt32(b)) return double(sum);
  return (sum | 0) === sum ? sum : BigInt(sum);
}

export function subtractNumbers(a: Numeric, b: Numeric): Numeric {
  return calculate(SUBTRACT, a, b);
}

export function multiplyNumbers(a: Numeric, b: Numeric): Numeric {
  return calculate(MULTIPLY, a, b);
}

/** Whole numbers give a whole quotient, unless `floating` is set, as it is for a mean. */
export function divideNumbers(a: Numeric, b: Numeric, floating = false): Numeric {
  const type = commonTypeOf(a, b);
  return calculate(DIVIDE, a, b, floating ? commonNumberType(type, 'float') : type);
}

function extreme(a: Numeric, b: Numeric, sign: number): Numeric {
  if (isNotANumber(a)) return b;
  if (isNotANumber(b)) return a;
  const chosen = sign * compareNumbers(a, b) >= 0 ? a : b;
  const type = commonTypeOf(a, b);
  // A float widens by its bits here, where a cast would go by its text.
  return type === 'double' ? double(toDouble(chosen)) : castNumber(chosen, type);
}

/** The lesser, in the common type. NaN loses to any number. */
export function minNumber(a: Numeric, b: Numeric): Numeric {
  return extreme(a, b, -1);
}

export function maxNumber(a: Numeric, b: Numeric): Numeric {
  return extreme(a, b, 1);
}
