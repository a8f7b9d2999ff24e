import {
  Char,
  double,
  float,
  type Numeric,
  parseDecimal,
  parseDuration,
  parseUuid,
  type Value,
  type WholeNumberType,
  wholeNumber,
} from '@shardwalk/core';
import { fault, quote } from '../graph-file.ts';
import { readGraphsonCell } from '../graphson/graphson-cell.ts';
import { type DateHabit, readDate } from './dates.ts';
import { type NumberHabit, plainNumber } from './numbers.ts';

/** How a file writes numbers and dates. */
export type Habit = NumberHabit & DateHabit;

type CellReader = (text: string, habit: Habit) => Value | undefined;

const BOOLEANS = new Map([
  ...['true', 't', 'yes', 'y', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', '0'].map((word) => [word, false] as const),
]);
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
const NOT_FINITE = /^([+-]?)(?:(nan)|inf|infinity|∞)$/i;
const INTEGER_ID = /^(?:0|-?[1-9]\d{0,18})$/;

function whole(type: WholeNumberType): CellReader {
  return (text, habit) => {
    const plain = plainNumber(text, habit, true);
    const decimal = plain === undefined ? undefined : parseDecimal(plain);
    if (decimal === undefined) return undefined;
    const power = 10n ** BigInt(Math.abs(decimal.scale));
    if (decimal.scale > 0 && decimal.unscaled % power !== 0n) return undefined;
    const value = wholeNumber(decimal.scale > 0 ? decimal.unscaled / power : decimal.unscaled * power, type);
    if (value === undefined) throw fault(`${quote(text)} is out of range for the type ${type}.`);
    return value;
  };
}

function floating(type: 'float' | 'double'): CellReader {
  const make = type === 'float' ? float : double;
  return (text, habit) => {
    const plain = plainNumber(text, habit, false);
    if (plain === undefined) {
      const special = NOT_FINITE.exec(text);
      return special === null ? undefined : make(special[2] === undefined ? Number(`${special[1]}Infinity`) : NaN);
    }
    const value = Number(plain);
    if (Number.isFinite(type === 'float' ? Math.fround(value) : value)) return make(value);
    throw fault(`${quote(text)} is out of range for the type ${type}.`);
  };
}

/** An int, a long if it must be, or undefined if the text is not an integer in its shortest spelling. */
export function integerSpelled(text: string): Numeric | undefined {
  if (!INTEGER_ID.test(text)) return undefined;
  const value = BigInt(text);
  return wholeNumber(value, 'int') ?? wholeNumber(value, 'long');
}

const READERS = {
  string: (text) => text,
  /** The apostrophe keeps a spreadsheet from taking the text for a formula or a number. */
  text: (text) => (text.startsWith("'") ? text.slice(1) : text),
  bool: (text) => BOOLEANS.get(text.toLowerCase()),
  byte: whole('byte'),
  short: whole('short'),
  int: whole('int'),
  long: whole('long'),
  bigint: whole('bigint'),
  float: floating('float'),
  double: floating('double'),
  bigdecimal: (text, habit) => parseDecimal(plainNumber(text, habit, false) ?? ''),
  date: readDate,
  duration: parseDuration,
  uuid: parseUuid,
  char: (text) => ([...text].length === 1 ? new Char(text) : undefined),
  binary: (text) => (BASE64.test(text) ? new Uint8Array(Buffer.from(text, 'base64')) : undefined),
  graphson: readGraphsonCell,
} satisfies Record<string, CellReader>;

export type CellType = keyof typeof READERS;
export const CELL_TYPES = Object.keys(READERS) as CellType[];

const TYPES_BY_NAME = new Map<string, CellType>([
  ...CELL_TYPES.map((type) => [type, type] as const),
  ['boolean', 'bool'],
  ['integer', 'int'],
  ['biginteger', 'bigint'],
  ['decimal', 'bigdecimal'],
  ['datetime', 'date'],
  ['localdatetime', 'date'],
  // Gremlin has nothing like these types of Neo4j's.
  ['point', 'string'],
  ['time', 'string'],
  ['localtime', 'string'],
]);

export function cellTypeNamed(name: string): CellType | undefined {
  return TYPES_BY_NAME.get(name.toLowerCase());
}

export function isNumberType(type: CellType | undefined): boolean {
  return /^(?:byte|short|int|long|bigint|float|double|bigdecimal)$/.test(type ?? '');
}

/** What people and spreadsheets put where a number or a date is missing. */
export function isPlaceholder(text: string): boolean {
  return /^(?:n\/?a|nan|[+-]?inf(?:inity)?|#[a-z/\d]{3,6}[!?]|#n\/a|null|none|nil|\\n|-|\?)$/i.test(text);
}

export function readCell(type: CellType, text: string, habit: Habit): Value {
  const value = READERS[type](text, habit);
  if (value !== undefined) return value;
  const advice = isPlaceholder(text) ? ` If it stands for no value, pass --null ${quote(text)}.` : '';
  throw fault(`${quote(text)} is not a valid ${type}.${advice}`);
}

/** An id with no declared type: an integer if it is spelled as one, and otherwise its text. */
export function readId(text: string): Value {
  return integerSpelled(text) ?? text;
}
