import { type DateTime, dateTimeOf, parseDateTime } from '@shardwalk/core';
import { fault, quote, type ReadOptions } from '../graph-file.ts';

export type DateHabit = Pick<ReadOptions, 'dateOrder' | 'centuryStart'>;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const TIME =
  /(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)?(?:([+-])(\d\d):?(\d\d)?(?::(\d\d))?)?(?:\[[\w/+-]+\])?$/i;
const YEAR_FIRST = /^([+-]?\d{4,6})(?:[-/.]|年)(\d\d?)(?:[-/.]|月)(\d\d?)日?$|^(\d{4})(\d\d)(\d\d)$/;
const NUMERIC = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4}|\d\d)$/i;
const MAX_DATE_CHARS = 80;

function split(text: string): { date: string; time: RegExpExecArray | null } {
  const plain = text.slice(0, MAX_DATE_CHARS).normalize('NFKC').replace(WEEKDAY, '');
  const time = TIME.exec(plain);
  return { date: time === null ? plain : plain.slice(0, time.index), time };
}

/** The order that a cell proves, as 31/01/2024 does. */
export function orderShownBy(text: string): 'dmy' | 'mdy' | undefined {
  const match = NUMERIC.exec(split(text).date);
  if (match === null) return undefined;
  if (Number(match[1]) > 12) return 'dmy';
  return Number(match[3]) > 12 ? 'mdy' : undefined;
}

/** Whether a cell of a column with no type is surely meant as a date. */
export function looksLikeDate(text: string): boolean {
  if (!/\d{4}/.test(text) || /^\d+(?:[.,]\d+)?$/.test(text)) return false;
  return (['dmy', 'mdy'] as const).some((dateOrder) => readDate(text, { dateOrder, centuryStart: 0 }) !== undefined);
}

/** Reads the common spellings of a date, with or without a time. Without an offset, it is in UTC. */
export function readDate(text: string, habit: DateHabit): DateTime | undefined {
  if (text.length > MAX_DATE_CHARS) return undefined;
  const iso = text.length >= 'YYYY-MM-DD'.length ? parseDateTime(text) : undefined;
  if (iso !== undefined) return iso;
  const { date, time } = split(text);
  const parts = yearMonthDay(date, text, habit);
  if (parts === undefined) {
    if (!/^\d{5}(?:[.,]\d+)?$/.test(text)) return undefined;
    throw fault(`${quote(text)} looks like a spreadsheet's day number. Format the column as dates and save it again.`);
  }
  const [year, month, day] = parts;
  if (time === null) return dateTimeOf({ year, month, day, secondOfDay: 0 }, 0, 0);

  const [, hours, minutes, seconds = '0', fraction = '', half, sign, ...zone] = time;
  if (Number(hours) > (half === undefined ? 23 : 12) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const hour = half === undefined ? Number(hours) : (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  const distance = Number(zone[0] ?? 0) * 3600 + Number(zone[1] ?? 0) * 60 + Number(zone[2] ?? 0);
  const secondOfDay = hour * 3600 + Number(minutes) * 60 + Number(seconds);
  const nanos = Number(fraction.padEnd(9, '0'));
  return dateTimeOf({ year, month, day, secondOfDay }, nanos, sign === '-' ? 0 - distance : distance);
}

function yearMonthDay(date: string, cell: string, habit: DateHabit): [number, number, number] | undefined {
  const sorted = YEAR_FIRST.exec(date);
  if (sorted !== null) {
    return [Number(sorted[1] ?? sorted[4]), Number(sorted[2] ?? sorted[5]), Number(sorted[3] ?? sorted[6])];
  }
  const dayFirst = DAY_THEN_NAME.exec(date);
  if (dayFirst !== null) return [fullYear(dayFirst[3], cell, habit), monthNamed(dayFirst[2]), Number(dayFirst[1])];
  const nameFirst = NAME_THEN_DAY.exec(date);
  if (nameFirst !== null) return [fullYear(nameFirst[3], cell, habit), monthNamed(nameFirst[1]), Number(nameFirst[2])];

  const numeric = NUMERIC.exec(date);
  if (numeric === null) return undefined;
  const [, first, separator, second, last] = numeric;
  if (habit.dateOrder === 'ymd' && last.length === 2)
    return [fullYear(first, cell, habit), Number(second), Number(last)];
  const dayFirstAnyway = separator === '.' || Number(first) === Number(second);
  const order = habit.dateOrder ?? orderShownBy(cell) ?? (dayFirstAnyway ? 'dmy' : undefined);
  if (order === undefined) {
    throw fault(`${quote(cell)} could have the day or the month first. Say which with --date-order dmy or mdy.`);
  }
  const year = fullYear(last, cell, habit);
  return order === 'mdy' ? [year, Number(first), Number(second)] : [year, Number(second), Number(first)];
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function fullYear(digits: string, cell: string, { centuryStart }: DateHabit): number {
  if (digits.length > 2) return Number(digits);
  if (centuryStart === undefined) {
    throw fault(
      `${quote(cell)} has a year of two digits. Give the earliest year it can mean, as in --century-start 1950.`,
    );
  }
  return centuryStart + ((Number(digits) - (centuryStart % 100) + 100) % 100);
}
