import { ShardwalkError } from '@shardwalk/core';
import { tooManyValues } from '../wire/arguments.ts';

/** A number as it was written. `JSON.parse` would round a long, and could not tell 1.0 from 1. */
export class JsonNumber {
  constructor(readonly text: string) {}
}

export type JsonObject = ReadonlyMap<string, Json>;
export type Json = null | boolean | string | JsonNumber | readonly Json[] | JsonObject;

export function isJsonObject(json: Json | undefined): json is JsonObject {
  return json instanceof Map;
}

export function isJsonArray(json: Json | undefined): json is readonly Json[] {
  return Array.isArray(json);
}

const MAX_DEPTH = 512;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORDS = [
  ['true', true],
  ['false', false],
  ['null', null],
] as const;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

class JsonParser {
  private at = 0;

  private values = 0;

  constructor(
    private readonly text: string,
    private readonly maxValues: number,
  ) {}

  document(): Json {
    const json = this.value(0);
    if (this.peek() !== undefined) throw this.expected('the end');
    return json;
  }

  private expected(what: string): ShardwalkError {
    const found = this.at < this.text.length ? JSON.stringify(this.text[this.at]) : 'the end';
    return new ShardwalkError(
      'INVALID',
      `Malformed JSON: expected ${what} but found ${found} at character ${this.at + 1}.`,
    );
  }

  private peek(): string | undefined {
    while (this.text.charCodeAt(this.at) <= 0x20) this.at++;
    return this.text[this.at];
  }

  private take(symbol: string): boolean {
    const found = this.peek() === symbol;
    if (found) this.at++;
    return found;
  }

  private value(depth: number): Json {
    if (depth > MAX_DEPTH) throw new ShardwalkError('LIMIT', `The JSON nests more than ${MAX_DEPTH} deep.`);
    if (++this.values > this.maxValues) throw tooManyValues(this.maxValues);
    if (this.peek() === '"') return this.string();
    if (this.take('{')) return this.object(depth);
    if (this.take('[')) return this.array(depth);
    const start = this.at;
    NUMBER.lastIndex = start;
    if (NUMBER.test(this.text)) {
      this.at = NUMBER.lastIndex;
      return new JsonNumber(this.text.slice(start, this.at));
    }
    const word = WORDS.find(([spelling]) => this.text.startsWith(spelling, start));
    if (word === undefined) throw this.expected('a value');
    this.at += word[0].length;
    return word[1];
  }

  private object(depth: number): JsonObject {
    const members = new Map<string, Json>();
    if (this.take('}')) return members;
    do {
      if (this.peek() !== '"') throw this.expected('a key in quotes');
      const key = this.string();
      if (!this.take(':')) throw this.expected("':'");
      members.set(key, this.value(depth + 1));
    } while (this.take(','));
    if (!this.take('}')) throw this.expected("',' or '}'");
    return members;
  }

  private array(depth: number): Json[] {
    const items: Json[] = [];
    if (this.take(']')) return items;
    do items.push(this.value(depth + 1));
    while (this.take(','));
    if (!this.take(']')) throw this.expected("',' or ']'");
    return items;
  }

  private string(): string {
    const { text } = this;
    const start = this.at;
    let escaped = false;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(end)) {
      if (end >= text.length) throw this.expected('a string that is closed');
      escaped ||= code === BACKSLASH;
      end += code === BACKSLASH ? 2 : 1;
    }
    try {
      const content: string = escaped ? JSON.parse(text.slice(start, end + 1)) : text.slice(start + 1, end);
      this.at = end + 1;
      return content;
    } catch {
      throw this.expected('a string with valid escapes');
    }
  }
}

/** Keeps every digit of numbers, and the order of keys. */
export function parseJson(text: string, maxValues = Infinity): Json {
  return new JsonParser(text, maxValues).document();
}
