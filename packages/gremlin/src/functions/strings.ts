import { type Argument, ShardwalkError, typeName, type Value, valueText } from '@shardwalk/core';
import { failure, integerOf, itemsOf, misuse, type ValueFunction } from './arguments.ts';

/** Keeps one doubling `repeat(concat(…))` from taking a router's memory. */
const MAX_STRING_CHARS = 64 * 1024 * 1024;

/** Java's whitespace, which leaves out the no-break spaces. */
const WHITESPACE = '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000';
const ONE_WHITESPACE = new RegExp(`[${WHITESPACE}]`);
const WHITESPACE_RUN = new RegExp(`[${WHITESPACE}]+`);

type StringFunction = (text: string) => Value;

export function joinBounded(parts: readonly string[], separator = ''): string {
  let chars = -separator.length;
  for (const part of parts) chars += part.length + separator.length;
  if (chars > MAX_STRING_CHARS) {
    throw new ShardwalkError('LIMIT', `A string may have at most ${MAX_STRING_CHARS} characters.`);
  }
  return parts.join(separator);
}

function trimStart(text: string): string {
  let start = 0;
  while (start < text.length && ONE_WHITESPACE.test(text[start])) start++;
  return text.slice(start);
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ONE_WHITESPACE.test(text[end - 1])) end--;
  return text.slice(0, end);
}

/** Adjacent separators count as one, but a separator at the very end leaves an empty string. Null splits at whitespace. */
function split(text: string, separator: string | null): string[] {
  if (separator === '') return text === '' ? [''] : text.split('');
  const parts = text === '' ? [] : text.split(separator ?? WHITESPACE_RUN);
  return parts.filter((part, i) => part !== '' || (separator !== null && i === parts.length - 1));
}

function isNullableString(argument: Argument | undefined): argument is string | null {
  return argument === null || typeof argument === 'string';
}

function withoutArguments(operation: StringFunction): (args: readonly Argument[]) => StringFunction | string {
  return (args) => (args.length === 0 ? operation : 'only an optional scope');
}

/** Each gives the function for those arguments, or else says which arguments it takes. */
const STRING_STEPS = new Map<string, (args: readonly Argument[]) => StringFunction | string>([
  ['length', withoutArguments((text) => text.length)],
  ['toLower', withoutArguments((text) => text.toLowerCase())],
  ['toUpper', withoutArguments((text) => text.toUpperCase())],
  ['trim', withoutArguments((text) => trimStart(trimEnd(text)))],
  ['lTrim', withoutArguments(trimStart)],
  ['rTrim', withoutArguments(trimEnd)],
  [
    'replace',
    ([from, to, extra]) => {
      if (!isNullableString(from) || !isNullableString(to) || extra !== undefined) return 'two strings';
      return (text) => (from === null || from === '' || to === null ? text : joinBounded(text.split(from), to));
    },
  ],
  [
    'split',
    ([separator, extra]) =>
      isNullableString(separator) && extra === undefined ? (text) => split(text, separator) : 'one separator',
  ],
  [
    'substring',
    (args) => {
      const bounds = args.map(integerOf);
      if (bounds.length < 1 || bounds.length > 2 || bounds.includes(undefined)) return 'a start and an optional end';
      return (text) => text.slice(bounds[0], bounds[1]);
    },
  ],
]);

export function stringFunction(name: string, local: boolean, args: readonly Argument[]): ValueFunction | undefined {
  const operation = STRING_STEPS.get(name)?.(args);
  if (operation === undefined) return undefined;
  if (typeof operation === 'string') throw misuse(name, operation);
  const rule = local
    ? `${name}(local) step can only take string or list of strings`
    : `${name}() step can only take string as argument`;
  const apply: ValueFunction = (value) => {
    if (typeof value === 'string') return operation(value);
    if (value === null) return null;
    throw failure(`The ${rule}, encountered ${typeName(value)}.`);
  };
  return local ? (value) => itemsOf(value)?.map(apply) ?? apply(value) : apply;
}

/** Nulls are skipped. The result is null only if everything is. */
export function concatStrings(value: Value, parts: readonly Value[]): Value {
  const texts: string[] = [];
  for (const part of [value, ...parts]) {
    if (typeof part === 'string') texts.push(part);
    else if (part !== null)
      throw failure(`String concat() can only take string as argument, encountered ${typeName(part)}.`);
  }
  return texts.length === 0 ? null : joinBounded(texts);
}

export interface Format {
  /** One for each placeholder, in order. `_` stands for the next `by()`. */
  readonly variables: readonly string[];
  render(values: readonly Value[]): string;
}

/** Reads the `%{name}` placeholders of `format()`. After `%%`, braces are plain text. */
export function parseFormat(text: string): Format {
  const variables: string[] = [];
  const literals: string[] = [];
  let literalStart = 0;
  let open = text.indexOf('%{');
  while (open >= 0) {
    let resume = open + 2;
    if (text[open - 1] !== '%') {
      const close = text.indexOf('}', open);
      if (close < 0) break;
      literals.push(text.slice(literalStart, open));
      variables.push(text.slice(open + 2, close));
      literalStart = close + 1;
      resume = literalStart;
    }
    open = text.indexOf('%{', resume);
  }
  const ending = text.slice(literalStart);
  return {
    variables,
    render: (values) => joinBounded([...literals.flatMap((literal, i) => [literal, valueText(values[i])]), ending]),
  };
}
