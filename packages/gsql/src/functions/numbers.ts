import { double, type Numeric, toDouble } from '@shardwalk/core';
import { integer, isWhole, multiply, power } from '../values/numbers.ts';
import { type BuiltIn, type Library, lenient, numeric, real, strict, whole } from './definition.ts';

function floating(compute: (value: number) => number): BuiltIn {
  return strict([real], (value) => double(compute(value)));
}

/** Rounds at a number of decimal places, and keeps an integer an integer. */
function rounding(round: (value: number) => number, optionalPlaces: boolean): BuiltIn {
  const at = (value: Numeric, places = 0): Numeric => {
    if (isWhole(value) && places >= 0) return value;
    const scale = 10 ** Math.min(Math.abs(places), 300);
    const plain = toDouble(value);
    const rounded = places < 0 ? round(plain / scale) * scale : round(plain * scale) / scale;
    return isWhole(value) ? integer(rounded) : double(Number.isFinite(rounded) ? rounded : plain);
  };
  return optionalPlaces ? strict([numeric, whole], at, 1) : strict([numeric], (value) => at(value));
}

export const numberFunctions: Library = {
  ABS: strict([numeric], (value) => (toDouble(value) < 0 ? multiply(value, -1) : value)),
  SIGN: strict([real], (value) => (value > 0 ? 1 : value < 0 ? -1 : 0)),
  'CEIL CEILING': rounding(Math.ceil, false),
  FLOOR: rounding(Math.floor, false),
  ROUND: rounding((value) => Math.sign(value) * Math.round(Math.abs(value)), true),
  TRUNC: rounding(Math.trunc, true),
  POWER: strict([numeric, numeric], power),
  SQRT: floating(Math.sqrt),
  EXP: floating(Math.exp),
  LN: floating(Math.log),
  LOG: floating(Math.log10),
  SIN: floating(Math.sin),
  COS: floating(Math.cos),
  TAN: floating(Math.tan),
  ASIN: floating(Math.asin),
  ACOS: floating(Math.acos),
  ATAN: floating(Math.atan),
  ATAN2: strict([real, real], (y, x) => double(Math.atan2(y, x))),
  DEGREES: floating((radians) => (radians * 180) / Math.PI),
  RADIANS: floating((degrees) => (degrees * Math.PI) / 180),
  PI: lenient(0, 0, () => Math.PI),
  E: lenient(0, 0, () => Math.E),
  RANDOM: { ...lenient(0, 0, () => double(Math.random())), volatile: true },
};
