import { double, float, type Numeric, parseDecimal, type WholeNumberType, wholeNumber } from '@shardwalk/core';
import { narrowestWhole, parseWhole } from '../functions/conversions.ts';

const WHOLE_SUFFIXES: Readonly<Record<string, WholeNumberType>> = {
  b: 'byte',
  s: 'short',
  i: 'int',
  l: 'long',
  n: 'bigint',
  g: 'bigint',
};

const SMALL_INT = /^(?:0|-?[1-9]\d{0,8})$/;
const FRACTION = /^(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)([fdmg]?)$/;

/** Undefined if the literal is malformed, or does not fit the type that its suffix names. */
export function parseNumberLiteral(literal: string): Numeric | undefined {
  if (SMALL_INT.test(literal)) return Number(literal);
  const text = literal.replaceAll('_', '').toLowerCase();
  const bare = parseWhole(text);
  if (bare !== undefined) return narrowestWhole(bare);
  const type = WHOLE_SUFFIXES[text.slice(-1)];
  const suffixed = type === undefined ? undefined : parseWhole(text.slice(0, -1));
  if (suffixed !== undefined) return wholeNumber(suffixed, type);
  const [, digits, suffix] = FRACTION.exec(text) ?? [];
  if (digits === undefined || !/[.efdm]/.test(text)) return undefined;
  if (suffix === 'm' || suffix === 'g') return parseDecimal(digits);
  return suffix === 'f' ? float(Number(digits)) : double(Number(digits));
}
