import { type ErrorCode, ShardwalkError, type TextPosition } from '@shardwalk/core';

export type TokenKind = 'name' | 'number' | 'string' | 'symbol' | 'end';

const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;
const NUMBER = /0[xX]\w+|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]\d+)?\w*/y;
const ESCAPE = /\\(?:u+([0-9a-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|\r?\n|([btnfr"'\\$]))/y;
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r' };

export function errorAt(position: TextPosition, message: string, code: ErrorCode = 'SYNTAX'): ShardwalkError {
  return new ShardwalkError(code, `${message} (line ${position.line}, column ${position.column})`, { position });
}

/** A cursor on one token at a time, so that the first error in the text is the one reported. */
export class Lexer {
  kind: TokenKind = 'end';
  /** For a string, its content. */
  text = '';
  /** Whether a line ends between the last token and this one. */
  startsLine = false;

  private start = 0;
  private end = 0;
  private line = 1;
  private lineStart = 0;
  private nextNewline: number;

  constructor(private readonly source: string) {
    this.nextNewline = source.indexOf('\n');
    this.advance();
  }

  get position(): TextPosition {
    return { line: this.line, column: this.start - this.lineStart + 1 };
  }

  /** Whether the text after this token matches. The pattern must be sticky. */
  precedes(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    return pattern.test(this.source);
  }

  advance(): void {
    const { source } = this;
    this.skipBlanks();
    const first = source[this.start];
    if (first === undefined) this.accept('end', 0);
    else if (first === "'" || first === '"') this.readString(first);
    else if (first === '(' || first === ')' || first === ',') this.accept('symbol', 1);
    else if (first === '.') this.accept('symbol', source[this.start + 1] === '.' ? 2 : 1);
    else if (!this.match('name', NAME) && !this.match('number', NUMBER)) this.accept('symbol', 1);
  }

  private accept(kind: TokenKind, length: number): void {
    this.kind = kind;
    this.end = this.start + length;
    this.text = this.source.slice(this.start, this.end);
  }

  private match(kind: TokenKind, pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.source)) return false;
    this.accept(kind, pattern.lastIndex - this.start);
    return true;
  }

  private moveTo(offset: number): void {
    this.start = offset;
    while (this.nextNewline >= 0 && this.nextNewline < offset) {
      this.line++;
      this.lineStart = this.nextNewline + 1;
      this.nextNewline = this.source.indexOf('\n', this.lineStart);
    }
  }

  private skipBlanks(): void {
    const { source } = this;
    let at = this.end;
    for (;;) {
      const code = source.charCodeAt(at);
      if (code <= 0x20 || code === 0xa0 || code === 0xfeff) at++;
      else if (source[at] === '\\' && source[at + 1] === '\n') at += 2;
      else if (source[at] === '/' && (source[at + 1] === '/' || source[at + 1] === '*')) at = this.endOfComment(at);
      else break;
    }
    this.moveTo(at);
    this.startsLine = this.lineStart > this.end;
  }

  private endOfComment(at: number): number {
    const closer = this.source[at + 1] === '/' ? '\n' : '*/';
    const close = this.source.indexOf(closer, at + 2);
    if (close >= 0) return close + closer.length;
    if (closer === '\n') return this.source.length;
    this.moveTo(at);
    throw errorAt(this.position, 'This comment is never closed');
  }

  private readString(mark: string): void {
    const { source } = this;
    const quote = source[this.start + 1] === mark && source[this.start + 2] === mark ? mark.repeat(3) : mark;
    let content = '';
    let plainFrom = this.start + quote.length;
    let at = plainFrom;
    while (source[at] !== mark || !source.startsWith(quote, at)) {
      if (at >= source.length) throw errorAt(this.position, 'This string is never closed');
      if (source[at] === '\\') {
        content += source.slice(plainFrom, at) + this.readEscape(at);
        plainFrom = ESCAPE.lastIndex;
        at = plainFrom;
      } else at++;
    }
    this.kind = 'string';
    this.text = content + source.slice(plainFrom, at);
    this.end = at + quote.length;
  }

  private readEscape(at: number): string {
    ESCAPE.lastIndex = at;
    const match = ESCAPE.exec(this.source);
    if (match === null) {
      this.moveTo(at);
      throw errorAt(this.position, `Unknown escape ${this.source.slice(at, at + 2)}; write a backslash as \\\\`);
    }
    const [, hexadecimal, octal, letter = ''] = match;
    if (hexadecimal !== undefined) return String.fromCharCode(Number.parseInt(hexadecimal, 16));
    return octal === undefined ? (CONTROL_ESCAPES[letter] ?? letter) : String.fromCharCode(Number.parseInt(octal, 8));
  }
}
