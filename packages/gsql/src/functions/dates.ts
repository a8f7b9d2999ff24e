import {
  calendarFields,
  DateTime,
  Duration,
  dateTimeFromMillis,
  dateTimeText,
  epochMillisOf,
  parseDateTime,
  parseDuration,
  ShardwalkError,
  type Value,
} from '@shardwalk/core';
import { integer } from '../values/numbers.ts';
import {
  anything,
  type BuiltIn,
  dateTime,
  type Library,
  lenient,
  type Parameter,
  strict,
  whole,
} from './definition.ts';

const DAY_SECONDS = 86_400;
const SECOND_NANOS = 1e9;
const MAX_EPOCH_SECONDS = 8.64e12;

const duration: Parameter<Duration> = (value) => (value instanceof Duration ? value : undefined);

function instant(seconds: number, nanos = 0, offsetSeconds = 0): DateTime {
  if (Math.abs(seconds) > MAX_EPOCH_SECONDS) throw new ShardwalkError('EVALUATION', 'A date is out of range');
  const carry = Math.floor(nanos / SECOND_NANOS);
  return new DateTime(seconds + carry, nanos - carry * SECOND_NANOS, offsetSeconds);
}

export function shifted(start: DateTime, by: Duration, sign: 1 | -1): DateTime {
  return instant(start.epochSeconds + sign * Number(by.seconds), start.nanos + sign * by.nanos, start.offsetSeconds);
}

export function durationBetween(start: DateTime, end: DateTime): Duration {
  const borrow = end.nanos < start.nanos ? 1 : 0;
  const seconds = BigInt(end.epochSeconds - start.epochSeconds - borrow);
  return new Duration(seconds, end.nanos - start.nanos + borrow * SECOND_NANOS);
}

function daysOf({ epochSeconds, offsetSeconds }: DateTime): number {
  return Math.floor((epochSeconds + offsetSeconds) / DAY_SECONDS);
}

/** A date is the datetime of its midnight in UTC. */
function dateOf(value: DateTime): DateTime {
  return new DateTime(daysOf(value) * DAY_SECONDS);
}

function toDateTime(value: Value): DateTime | undefined {
  return typeof value === 'string' ? parseDateTime(value) : dateTime(value);
}

function part(extract: (value: DateTime) => number): BuiltIn {
  return strict([dateTime], (value) => integer(extract(value)));
}

function fromMillis(millis: number): DateTime {
  return instant(Math.floor(millis / 1000), (((millis % 1000) + 1000) % 1000) * 1e6);
}

function clock(read: (now: DateTime) => DateTime): BuiltIn {
  return { ...lenient(0, 0, () => read(dateTimeFromMillis(Date.now()))), volatile: true };
}

export const dateFunctions: Library = {
  DATETIME: strict([toDateTime], (value) => value),
  'DATE GET_DATE_FROM_DATETIME': strict([toDateTime], dateOf),
  'DURATION DAY_TIME_DURATION': strict(
    [anything],
    (value) => (typeof value === 'string' ? parseDuration(value) : duration(value)) ?? null,
  ),
  CURRENT_DATETIME: clock((now) => now),
  CURRENT_DATE: clock(dateOf),
  GET_YEAR: part((value) => calendarFields(value).year),
  GET_MONTH: part((value) => calendarFields(value).month),
  GET_DAY: part((value) => calendarFields(value).day),
  GET_HOUR: part((value) => Math.floor(calendarFields(value).secondOfDay / 3600)),
  GET_MINUTE: part((value) => Math.floor(calendarFields(value).secondOfDay / 60) % 60),
  GET_SECOND: part((value) => calendarFields(value).secondOfDay % 60),
  GET_MILLISECOND: part((value) => Math.floor(value.nanos / 1e6)),
  /** Sunday is 1. The epoch fell on a Thursday. */
  DAY_OF_WEEK: part((value) => ((((daysOf(value) + 4) % 7) + 7) % 7) + 1),
  QUARTER_OF_YEAR: part((value) => Math.ceil(calendarFields(value).month / 3)),
  PRINT_DATE: strict([dateTime], (value) => dateTimeText(value).split('T')[0]),
  PRINT_DATETIME: strict([dateTime], (value) => dateTimeText(value, true)),
  UNIX_TIME_FROM_DATE_IN_DAYS: part(daysOf),
  UNIX_TIME_FROM_DATETIME_IN_SECS: part((value) => value.epochSeconds),
  UNIX_TIME_FROM_DATETIME_IN_MS: strict([dateTime], (value) => integer(epochMillisOf(value))),
  DATE_FROM_UNIX_TIME_IN_DAYS: strict([whole], (days) => instant(days * DAY_SECONDS)),
  DATETIME_FROM_UNIX_TIME_IN_SECS: strict([whole], (seconds) => instant(seconds)),
  DATETIME_FROM_UNIX_TIME_IN_MS: strict([whole], fromMillis),
  MS_FROM_DAY_TIME_DURATION: strict([duration], ({ seconds, nanos }) =>
    integer(seconds * 1000n + BigInt(Math.floor(nanos / 1e6))),
  ),
  DURATION_FROM_MS: strict([whole], (millis) => durationBetween(new DateTime(0), fromMillis(millis))),
};
