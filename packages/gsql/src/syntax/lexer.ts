import type { TextPosition } from '@shardwalk/core';
import { errorAt } from '../errors.ts';
import type { Hint } from './ast.ts';

export interface Token extends TextPosition {
  readonly kind: 'word' | 'quoted' | 'string' | 'number' | 'parameter' | 'symbol' | 'end';
  /** Without quotes and escapes. */
  readonly text: string;
  /** What `accept` compares: a word in upper case, a symbol itself, and nothing for the rest. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
  /** The hints between the previous token and this one. */
  readonly hints: readonly Hint[];
}

const SPACE = /\s+|(?:--|\/\/)[^\n]*/y;
const SIMPLE_TOKENS = [
  ['word', /[\p{L}_][\p{L}\p{N}_$]*/uy],
  // Arrows are left as single characters, since `a<-1` is a comparison and hints may sit inside them.
  ['symbol', /<=|>=|<>|!=|==|\|\||\.(?!\d)|[-+*/%^=<>(){}[\],;:|?]/y],
  ['number', /(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?[fd]?(?![\p{L}_])/iuy],
  ['parameter', /\$[\p{L}\p{N}_]+/uy],
] as const;
const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '/': '/', '\\': '\\' };
const QUOTES = '"\'`';

class Lexer {
  private offset = 0;
  private line = 1;
  private lineStart = 0;

  constructor(private readonly source: string) {}

  next(): Token {
    const hints = this.skipSpace();
    const start = this.offset;
    const { line, column } = this.position();
    const [kind, text] = this.read();
    const key = kind === 'word' ? text.toUpperCase() : kind === 'symbol' ? text : '';
    return { kind, text, key, start, end: this.offset, line, column, hints };
  }

  private read(): [Token['kind'], string] {
    const first = this.source[this.offset];
    if (first === undefined) return ['end', ''];
    if (QUOTES.includes(first)) return [first === '`' ? 'quoted' : 'string', this.readQuoted(first)];
    for (const [kind, pattern] of SIMPLE_TOKENS) {
      const text = this.match(pattern);
      if (text !== undefined) return [kind, text];
    }
    const shown = JSON.stringify(String.fromCodePoint(this.source.codePointAt(this.offset) ?? 0));
    throw errorAt(this.position(), /\d/.test(first) ? 'Malformed number' : `Unexpected character ${shown}`, 'SYNTAX');
  }

  private skipSpace(): Hint[] {
    const hints: Hint[] = [];
    for (;;) {
      if (this.match(SPACE) !== undefined) continue;
      if (!this.source.startsWith('/*', this.offset)) return hints;
      const at = this.position();
      const close = this.source.indexOf('*/', this.offset + 2);
      if (close < 0) throw errorAt(at, 'This comment is never closed', 'SYNTAX');
      if (this.source[this.offset + 2] === '+') {
        const [name = '', ...names] = this.source.slice(this.offset + 3, close).match(/[^\s(),`]+/g) ?? [];
        hints.push({ at, name: name.toLowerCase(), names });
      }
      this.advanceTo(close + 2);
    }
  }

  private readQuoted(quote: string): string {
    const at = this.position();
    let text = '';
    for (let index = this.offset + 1; index < this.source.length; index++) {
      const character = this.source[index];
      if (character === quote && this.source[index + 1] !== quote) {
        this.advanceTo(index + 1);
        return text;
      }
      if (character === quote) text += this.source[++index];
      else if (character !== '\\') text += character;
      else {
        const escaped = this.source[++index] ?? '';
        const digits = this.source.slice(index + 1, index + 5);
        if (escaped === 'u' && /^[\da-f]{4}$/i.test(digits)) {
          text += String.fromCharCode(Number.parseInt(digits, 16));
          index += 4;
        } else {
          // Any other escape keeps its backslash, so that '\d' and '\%' reach regular expressions and LIKE.
          text += QUOTES.includes(escaped) ? escaped : (ESCAPES[escaped] ?? `\\${escaped}`);
        }
      }
    }
    throw errorAt(at, `This ${quote === '`' ? 'name' : 'string'} is never closed`, 'SYNTAX');
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const text = pattern.exec(this.source)?.[0];
    if (text !== undefined) this.advanceTo(this.offset + text.length);
    return text;
  }

  private advanceTo(end: number): void {
    for (; this.offset < end; this.offset++) {
      if (this.source.charCodeAt(this.offset) === 10) {
        this.line++;
        this.lineStart = this.offset + 1;
      }
    }
  }

  private position(): TextPosition {
    return { line: this.line, column: this.offset - this.lineStart + 1 };
  }
}

/** The last token is of kind `end`. */
export function tokenize(source: string): Token[] {
  const lexer = new Lexer(source);
  const tokens = [lexer.next()];
  while (tokens[tokens.length - 1].kind !== 'end') tokens.push(lexer.next());
  return tokens;
}
