import {
  type Argument,
  type BigDecimal,
  BigInteger,
  castNumber,
  DateTime,
  dateTimeFromMillis,
  double,
  doubleText,
  epochMillisOf,
  float,
  isList,
  isNumeric,
  isPlainValue,
  isWholeType,
  MAX_EXACT_DIGITS,
  type NumberType,
  type Numeric,
  numberText,
  numberType,
  parseDateTime,
  parseDecimal,
  ShardwalkError,
  Token,
  toBigInt,
  toDouble,
  typeName,
  type Value,
  valueText,
  wholeNumber,
} from '@shardwalk/core';
import { failure, integerOf, itemsOf, misuse, type ValueFunction } from './arguments.ts';

const NUMBER_TYPES: readonly NumberType[] = ['byte', 'short', 'int', 'long', 'bigint', 'float', 'double', 'bigdecimal'];
const UNIT_SECONDS: Readonly<Record<string, number>> = { second: 1, minute: 60, hour: 3600, day: 86_400 };

const WHOLE_PATTERN = /^([+-]?)(?:0[xX]([0-9a-fA-F]+)|0([0-7]+)|(0|[1-9]\d*))$/;

export function asString(value: Value): string {
  if (value === null) throw failure("Can't parse null as String.");
  return valueText(value);
}

export function asStrings(value: Value): Value {
  return itemsOf(value)?.map(asString) ?? asString(value);
}

function unreadable(value: Value, target: string): ShardwalkError {
  return failure(`Can't parse ${typeof value === 'string' ? value : typeName(value)} as ${target}.`);
}

export function asBool(value: Value): boolean {
  if (typeof value === 'boolean') return value;
  if (isNumeric(value)) return Boolean(toDouble(value));
  const word = typeof value === 'string' ? value.trim().toLowerCase() : undefined;
  if (word !== 'true' && word !== 'false') throw unreadable(value, 'Boolean');
  return word === 'true';
}

/** Reads a decimal, hexadecimal (`0x1f`) or octal (`017`) whole number. */
export function parseWhole(text: string): bigint | undefined {
  const match = text.length <= MAX_EXACT_DIGITS ? WHOLE_PATTERN.exec(text) : null;
  if (match === null) return undefined;
  const [, sign, hexadecimal, octal, decimal] = match;
  const size = BigInt(decimal ?? (octal === undefined ? `0x${hexadecimal}` : `0o${octal}`));
  return sign === '-' ? -size : size;
}

/** An int if it fits, or else a long, or else a big integer. */
export function narrowestWhole(value: bigint): Numeric {
  return wholeNumber(value, 'int') ?? wholeNumber(value, 'long') ?? new BigInteger(value);
}

/** A float if that prints like the double, as Java's libraries decide it. A big decimal if a double cannot hold it. */
function narrowestFraction(exact: BigDecimal, approximate: number, suffix: string): Numeric {
  const holds = (candidate: number): boolean =>
    Number.isFinite(candidate) && (candidate !== 0 || exact.unscaled === 0n);
  const single = float(approximate);
  const preferFloat = suffix === 'f' || (suffix === '' && numberText(single) === doubleText(approximate));
  if (preferFloat && holds(single.value)) return single;
  return holds(approximate) ? double(approximate) : exact;
}

function parseNumber(text: string): Numeric | undefined {
  const whole = parseWhole(text);
  if (whole !== undefined) return narrowestWhole(whole);
  const suffix = /[lfd]$/i.test(text) ? text.slice(-1).toLowerCase() : '';
  const digits = text.slice(0, text.length - suffix.length);
  const exact = /^[+-]?0\d+$/.test(digits) ? undefined : parseDecimal(digits);
  if (exact === undefined) return undefined;
  if (suffix !== 'l') return narrowestFraction(exact, Number(digits), suffix);
  return /[.e]/i.test(digits) ? undefined : (wholeNumber(exact.unscaled, 'long') ?? new BigInteger(exact.unscaled));
}

function toNumber(value: Value): Numeric {
  if (isNumeric(value)) return value;
  if (value instanceof DateTime) return epochMillisOf(value);
  if (typeof value !== 'string') {
    throw failure(`Can't parse type ${isList(value) ? 'ArrayList' : typeName(value)} as number.`);
  }
  const parsed = parseNumber(value.trim());
  if (parsed === undefined) throw failure(`Can't parse string '${value}' as number.`);
  return parsed;
}

export function asNumber(args: readonly Argument[]): ValueFunction {
  if (args.length === 0) return (value) => (value === null ? null : toNumber(value));
  const [token] = args;
  if (args.length > 1 || !isPlainValue(token)) throw misuse('asNumber', 'an optional GType');
  const type = NUMBER_TYPES.find((name) => token === Token.of('GType', name.toUpperCase()));
  if (type === undefined) {
    throw new ShardwalkError('INVALID', `asNumber() requires a numeric type token, got ${valueText(token)}.`);
  }
  return (value) => (value === null ? null : castNumber(toNumber(value), type));
}

export function asDate(value: Value): DateTime {
  if (value instanceof DateTime) return value;
  if (isNumeric(value) && isWholeType(numberType(value)) && wholeNumber(toBigInt(value), 'long') !== undefined) {
    return dateTimeFromMillis(toBigInt(value));
  }
  const parsed = typeof value === 'string' ? parseDateTime(value) : undefined;
  if (parsed === undefined) throw unreadable(value, 'OffsetDateTime');
  return parsed;
}

function requireDate(step: string, value: Value): DateTime {
  if (value instanceof DateTime) return value;
  throw failure(
    `${step} can only take OffsetDateTime or Date (deprecated) as argument, encountered ${typeName(value)}.`,
  );
}

export function dateAdd(args: readonly Argument[]): ValueFunction {
  const [unit] = args;
  const amount = integerOf(args[1]);
  if (!(unit instanceof Token) || unit.type !== 'DT' || amount === undefined || args.length > 2) {
    throw misuse('dateAdd', 'a unit such as DT.day, and a whole number');
  }
  return (value) => {
    const { epochSeconds, nanos, offsetSeconds } = requireDate('dateAdd()', value);
    const sum = epochSeconds + amount * UNIT_SECONDS[unit.name];
    if (!Number.isSafeInteger(sum)) throw failure('The result of dateAdd() is out of range.');
    return new DateTime(sum, nanos, offsetSeconds);
  };
}

/** In milliseconds. Null stands for the start of 1970. */
export function dateDiff(value: Value, other: Value): bigint {
  const date = requireDate('DateDiff', value);
  if (other === null) return epochMillisOf(date);
  const { epochSeconds, nanos } = requireDate('DateDiff', other);
  return (BigInt(date.epochSeconds - epochSeconds) * 1_000_000_000n + BigInt(date.nanos - nanos)) / 1_000_000n;
}
