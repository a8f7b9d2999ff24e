import { DateTime, Duration } from './scalars.ts';

const DAY_SECONDS = 86_400;
const SECOND_NANOS = 1_000_000_000n;
/** The Gregorian calendar repeats every 400 years, which lets `Date` serve years beyond its own range. */
const CYCLE_YEARS = 400;
const CYCLE_SECONDS = 146_097 * DAY_SECONDS;
const MAX_OFFSET_SECONDS = 18 * 3600;

const DATE_TIME_PATTERN =
  /^(\d{4}|[+-]\d{4,8})-(\d\d?)(?:-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(Z|[+-]\d\d(?::?\d\d){0,2})?)?)?$/i;
const DURATION_PATTERN =
  /^([+-]?)P(?:([+-]?\d{1,19})D)?(?:T(?:([+-]?\d{1,19})H)?(?:([+-]?\d{1,19})M)?(?:([+-]?)(\d{1,19})(?:[.,](\d{0,9}))?S)?)?$/i;

/** A date and time of day on the clock of some offset. Months and days count from 1. */
export interface CalendarFields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly secondOfDay: number;
}

export function calendarFields({ epochSeconds, offsetSeconds }: DateTime): CalendarFields {
  const localSeconds = epochSeconds + offsetSeconds;
  const cycles = Math.floor(localSeconds / CYCLE_SECONDS);
  const withinCycle = localSeconds - cycles * CYCLE_SECONDS;
  const date = new Date(withinCycle * 1000);
  return {
    year: date.getUTCFullYear() + cycles * CYCLE_YEARS,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    secondOfDay: withinCycle % DAY_SECONDS,
  };
}

/** Undefined if there is no such day, time or offset. */
export function dateTimeOf(fields: CalendarFields, nanos: number, offsetSeconds: number): DateTime | undefined {
  const { year, month, day, secondOfDay } = fields;
  const cycles = Math.floor((year - 2000) / CYCLE_YEARS);
  const midnight = new Date(Date.UTC(year - cycles * CYCLE_YEARS, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day) return undefined;
  if (secondOfDay < 0 || secondOfDay >= DAY_SECONDS || Math.abs(offsetSeconds) > MAX_OFFSET_SECONDS) return undefined;
  const epochSeconds = midnight.getTime() / 1000 + cycles * CYCLE_SECONDS + secondOfDay - offsetSeconds;
  return new DateTime(epochSeconds, nanos, offsetSeconds);
}

export function dateTimeFromMillis(epochMillis: number | bigint): DateTime {
  const total = BigInt(epochMillis);
  const millis = ((total % 1000n) + 1000n) % 1000n;
  return new DateTime(Number((total - millis) / 1000n), Number(millis) * 1_000_000);
}

export function epochMillisOf({ epochSeconds, nanos }: DateTime): bigint {
  return BigInt(epochSeconds) * 1000n + BigInt(Math.floor(nanos / 1_000_000));
}

function offsetSecondsOf(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = (text.match(/\d\d/g) ?? []).map(Number);
  const size = minutes > 59 || seconds > 59 ? Infinity : hours * 3600 + minutes * 60 + seconds;
  return text[0] === '-' ? 0 - size : size;
}

/** Reads ISO 8601, from `2024-05` to nanoseconds with an offset. Without an offset it means UTC. */
export function parseDateTime(text: string): DateTime | undefined {
  const match = DATE_TIME_PATTERN.exec(text);
  if (match === null) return undefined;
  const [, year, month, day = 1, hour = 0, minute = 0, second = 0, fraction = '', offset = 'Z'] = match;
  if (Number(minute) > 59 || Number(second) > 59) return undefined;
  const secondOfDay = Number(hour) * 3600 + Number(minute) * 60 + Number(second);
  const fields = { year: Number(year), month: Number(month), day: Number(day), secondOfDay };
  return dateTimeOf(fields, Number(fraction.padEnd(9, '0')), offsetSecondsOf(offset));
}

function pad(value: number | bigint, width = 2): string {
  return String(value).padStart(width, '0');
}

function clockText(seconds: number, alwaysSeconds: boolean): string {
  const hoursAndMinutes = `${pad(Math.floor(seconds / 3600))}:${pad(Math.floor(seconds / 60) % 60)}`;
  return alwaysSeconds || seconds % 60 !== 0 ? `${hoursAndMinutes}:${pad(seconds % 60)}` : hoursAndMinutes;
}

/** ISO 8601. Java leaves out zero seconds, which some readers reject: they need `alwaysSeconds`. */
export function dateTimeText(value: DateTime, alwaysSeconds = false): string {
  const { year, month, day, secondOfDay } = calendarFields(value);
  const { nanos, offsetSeconds } = value;
  const yearText = `${year < 0 ? '-' : year > 9999 ? '+' : ''}${pad(Math.abs(year), 4)}`;
  const fraction = nanos === 0 ? '' : `.${pad(nanos, 9).replace(/(?:000){1,2}$/, '')}`;
  const offset =
    offsetSeconds === 0 ? 'Z' : `${offsetSeconds < 0 ? '-' : '+'}${clockText(Math.abs(offsetSeconds), false)}`;
  return `${yearText}-${pad(month)}-${pad(day)}T${clockText(secondOfDay, alwaysSeconds || nanos !== 0)}${fraction}${offset}`;
}

/** Reads ISO 8601 in days and smaller units, such as `P1DT2H3.5S`. */
export function parseDuration(text: string): Duration | undefined {
  const match = DURATION_PATTERN.exec(text);
  if (match === null || !/[DHMS]$/i.test(text)) return undefined;
  const [, sign, days = 0, hours = 0, minutes = 0, secondsSign = '', seconds = 0, fraction = ''] = match;
  const wholeMinutes = (BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes);
  const sum = wholeMinutes * 60n * SECOND_NANOS + BigInt(`${secondsSign}${seconds}${fraction.padEnd(9, '0')}`);
  const total = sign === '-' ? -sum : sum;
  const nanos = ((total % SECOND_NANOS) + SECOND_NANOS) % SECOND_NANOS;
  const wholeSeconds = (total - nanos) / SECOND_NANOS;
  return BigInt.asIntN(64, wholeSeconds) === wholeSeconds ? new Duration(wholeSeconds, Number(nanos)) : undefined;
}

export function durationText({ seconds, nanos }: Duration): string {
  const total = seconds * SECOND_NANOS + BigInt(nanos);
  if (total === 0n) return 'PT0S';
  const sign = total < 0n ? '-' : '';
  const size = total < 0n ? -total : total;
  const whole = size / SECOND_NANOS;
  const fraction = `.${pad(size % SECOND_NANOS, 9)}`.replace(/\.?0*$/, '');
  const parts = [`${whole / 3600n}H`, `${(whole / 60n) % 60n}M`, `${whole % 60n}${fraction}S`];
  return `PT${parts.map((part) => (/^0[HMS]$/.test(part) ? '' : sign + part)).join('')}`;
}
