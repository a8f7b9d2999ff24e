import { compileRegex, type Value } from '@shardwalk/core';
import {
  array,
  type Library,
  memoized,
  requireLength,
  strict,
  text,
  totalLength,
  variadic,
  whole,
} from './definition.ts';

const regexOf = memoized(compileRegex);

function matcher(value: string, pattern: string, flags = ''): ReturnType<ReturnType<typeof compileRegex>['matcher']> {
  return regexOf(flags === '' ? pattern : `(?${flags})${pattern}`).matcher(value);
}

/** Positions and lengths count code points. */
function lengthOf(value: string): number {
  return /[\ud800-\udbff]/.test(value) ? [...value].length : value.length;
}

function positionOf(value: string, unitIndex: number, base: number): number {
  return unitIndex < 0 ? -1 : lengthOf(value.slice(0, unitIndex)) + base;
}

function substring(value: string, start: number, length = Infinity): string | null {
  const characters = [...value];
  const first = start < 0 ? start + characters.length : start;
  return first < 0 || first > characters.length || length < 0 ? null : characters.slice(first, first + length).join('');
}

function trim(value: string, unwanted: string, fromStart: boolean, fromEnd: boolean): string {
  const characters = [...value];
  const drop = new Set(unwanted);
  let start = 0;
  let end = characters.length;
  while (fromStart && start < end && drop.has(characters[start])) start++;
  while (fromEnd && end > start && drop.has(characters[end - 1])) end--;
  return characters.slice(start, end).join('');
}

function join(parts: readonly Value[], separator = ''): string | null {
  if (!parts.every((part) => typeof part === 'string')) return null;
  requireLength(totalLength(parts) + parts.length * separator.length);
  return parts.join(separator);
}

function replace(value: string, old: string, replacement: string, most = -1): string | null {
  if (old === '') return value;
  const parts = value.split(old);
  if (most >= 0 && most + 1 < parts.length) parts.push(parts.splice(most).join(old));
  return join(parts, replacement);
}

function findAll(value: string, pattern: string): { start: number; end: number; groups: (string | null)[] }[] {
  const found = [];
  for (const match = matcher(value, pattern); match.find(); ) {
    const groups = Array.from({ length: match.groupCount() + 1 }, (_, group) => match.group(group));
    found.push({ start: match.start(), end: match.end(), groups });
  }
  return found;
}

/** `$1` in the replacement is the first group. */
function replaceMatches(value: string, pattern: string, replacement: string, flags = ''): string {
  let result = '';
  let copied = 0;
  for (const { start, end, groups } of findAll(value, flags === '' ? pattern : `(?${flags})${pattern}`)) {
    result += value.slice(copied, start) + replacement.replace(/\$(\d)/g, (_, group) => groups[Number(group)] ?? '');
    requireLength(result.length);
    copied = end;
  }
  return result + value.slice(copied);
}

function splitAtMatches(value: string, pattern: string): string[] {
  const cuts = findAll(value, pattern).filter(({ start, end }) => end > start);
  return [...cuts, undefined].map((cut, index) => value.slice(cuts[index - 1]?.end ?? 0, cut?.start));
}

function firstMatchAt(value: string, pattern: string, flags: string | undefined, base: number): number {
  const match = matcher(value, pattern, flags);
  return positionOf(value, match.find() ? match.start() : -1, base);
}

export const stringFunctions: Library = {
  CONCAT: variadic(text, 1, (parts) => join(parts)),
  STRING_CONCAT: strict([array], (parts) => join(parts)),
  STRING_JOIN: strict([array, text], join),
  CONTAINS: strict([text, text], (value, part) => value.includes(part)),
  STARTS_WITH: strict([text, text], (value, prefix) => value.startsWith(prefix)),
  ENDS_WITH: strict([text, text], (value, suffix) => value.endsWith(suffix)),
  'LENGTH STRING_LENGTH': strict([text], lengthOf),
  'LOWER LOWERCASE': strict([text], (value) => value.toLowerCase()),
  'UPPER UPPERCASE': strict([text], (value) => value.toUpperCase()),
  'INITCAP TITLE': strict([text], (value) =>
    value.toLowerCase().replace(/(?<![\p{L}\p{N}])\p{L}/gu, (letter) => letter.toUpperCase()),
  ),
  TRIM: strict([text, text], (value, unwanted = ' ') => trim(value, unwanted, true, true), 1),
  LTRIM: strict([text, text], (value, unwanted = ' ') => trim(value, unwanted, true, false), 1),
  RTRIM: strict([text, text], (value, unwanted = ' ') => trim(value, unwanted, false, true), 1),
  'POSITION POSITION0': strict([text, text], (value, part) => positionOf(value, value.indexOf(part), 0)),
  POSITION1: strict([text, text], (value, part) => positionOf(value, value.indexOf(part), 1)),
  'SUBSTR SUBSTR0 SUBSTRING': strict([text, whole, whole], substring, 1),
  SUBSTR1: strict([text, whole, whole], (value, at, length) => substring(value, at > 0 ? at - 1 : at, length), 1),
  SUBSTRING_BEFORE: strict([text, text], (value, mark) => value.slice(0, Math.max(0, value.indexOf(mark)))),
  SUBSTRING_AFTER: strict([text, text], (value, mark) =>
    value.includes(mark) ? value.slice(value.indexOf(mark) + mark.length) : '',
  ),
  REPEAT: strict([text, whole], (value, times) =>
    times < 0 ? null : requireLength(value.length * times) === 0 ? '' : value.repeat(times),
  ),
  REPLACE: strict([text, text, text, whole], replace, 1),
  REVERSE: strict([text], (value) => [...value].reverse().join('')),
  SPLIT: strict([text, text], (value, separator) => (separator === '' ? [...value] : value.split(separator))),
  REGEXP_CONTAINS: strict([text, text, text], (value, pattern, flags) => matcher(value, pattern, flags).find(), 1),
  REGEXP_LIKE: strict([text, text, text], (value, pattern, flags) => matcher(value, pattern, flags).matches(), 1),
  REGEXP_POSITION: strict([text, text, text], (value, pattern, flags) => firstMatchAt(value, pattern, flags, 0), 1),
  REGEXP_REPLACE: strict([text, text, text, text], replaceMatches, 1),
  REGEXP_MATCHES: strict([text, text], (value, pattern) => findAll(value, pattern).map(({ groups }) => groups[0])),
  REGEXP_SPLIT: strict([text, text], splitAtMatches),
};
