import type { ShardwalkError } from '@shardwalk/core';
import { errorAt } from '../errors.ts';
import type { FieldPath, Hint, Name, QualifiedName } from './ast.ts';
import { type Token, tokenize } from './lexer.ts';

/** Words that need backticks to be a variable. After a dot or a colon, any word is a name. */
const RESERVED = new Set(
  `ALL AND ANY AS ASC AT BETWEEN BY CASE CREATE CROSS DELETE DESC DISTINCT DIV DROP EDGE ELSE END EVERY EXCEPT EXISTS
   FALSE FROM FULL GRAPH GROUP HAVING IN INNER INSERT INTERSECT IS JOIN LEFT LET LETTING LIKE LIMIT MATCH MISSING MOD NOT
   NULL OFFSET ON OR ORDER OUTER RETURNING RIGHT SATISFIES SELECT SOME THEN TRUE UNION UNNEST UPSERT VALUE VERTEX WHEN
   WHERE WITH`.split(/\s+/),
);

/** Later stages recurse over the tree, so its depth is bounded here. */
const MAX_DEPTH = 200;

/** The parsers' place in the tokens. */
export class Cursor {
  private readonly tokens: readonly Token[];
  private readonly takenHints = new Set<Hint>();
  private index = 0;
  private depth = 0;
  private positionalParameters = 0;

  constructor(private readonly source: string) {
    this.tokens = tokenize(source);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.index++;
    return token;
  }

  /** Whether these keywords or symbols come next, in this order. */
  sees(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  seesAny(...keys: string[]): boolean {
    return keys.includes(this.peek().key);
  }

  accept(...keys: string[]): boolean {
    const seen = this.sees(...keys);
    if (seen) this.index += keys.length;
    return seen;
  }

  acceptAny(...keys: string[]): string | undefined {
    return this.seesAny(...keys) ? this.next().key : undefined;
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.accept(key)) throw this.unexpected(/\w/.test(key) ? key : `'${key}'`);
  }

  unexpected(expected: string): ShardwalkError {
    const token = this.peek();
    const text = this.source.slice(token.start, Math.min(token.end, token.start + 40));
    const found = token.kind === 'end' ? 'the end of the text' : `'${text}'`;
    return errorAt(token, `Expected ${expected} but found ${found}`, 'SYNTAX');
  }

  seesVariable(ahead = 0): boolean {
    const { kind, key } = this.peek(ahead);
    return kind === 'quoted' || (kind === 'word' && !RESERVED.has(key));
  }

  variable(): Name {
    if (this.seesVariable()) return this.name();
    throw this.unexpected(this.peek().kind === 'word' ? 'a name (a reserved word needs backticks)' : 'a name');
  }

  name(): Name {
    const token = this.peek();
    if (token.kind !== 'word' && token.kind !== 'quoted') throw this.unexpected('a name');
    return { at: token, text: this.next().text };
  }

  fieldPath(): FieldPath {
    return this.list(() => this.name().text, '.');
  }

  qualifiedName(): QualifiedName {
    const at = this.peek();
    const parts = this.fieldPath();
    return { at, dataverse: parts.slice(0, -1).join('.') || undefined, name: parts[parts.length - 1] };
  }

  list<T>(item: () => T, separator = ','): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** A list between brackets, which may be empty. */
  enclosed<T>(open: string, item: () => T, close: string): T[] {
    this.expect(open);
    const items = this.sees(close) ? [] : this.list(item);
    this.expect(close);
    return items;
  }

  /** Parses one level further down. `deepen` adds levels that last until this returns. */
  nested<T>(parse: () => T): T {
    const depth = this.depth;
    this.deepen();
    const parsed = parse();
    this.depth = depth;
    return parsed;
  }

  deepen(): void {
    if (++this.depth > MAX_DEPTH) throw errorAt(this.peek(), `The text nests more than ${MAX_DEPTH} deep`, 'LIMIT');
  }

  withText<T>(parse: () => T): [parsed: T, text: string] {
    const { start } = this.peek();
    const parsed = parse();
    return [parsed, this.source.slice(start, this.tokens[this.index - 1].end)];
  }

  /** The name of the next `?`. */
  nextPositionalParameter(): string {
    return String(++this.positionalParameters);
  }

  /** Claims the hint just before the next token. */
  hint(): Hint | undefined {
    const [hint] = this.peek().hints;
    if (hint !== undefined) this.takenHints.add(hint);
    return hint;
  }

  unclaimedHints(): Hint[] {
    return this.tokens.flatMap(({ hints }) => hints.filter((hint) => !this.takenHints.has(hint)));
  }
}
