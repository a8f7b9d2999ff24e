import { countLineBreaks, fault, MAX_ROW_CHARS } from '../graph-file.ts';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const ZERO = 48;
const NO_BREAK_SPACE = 160;
const MAX_COLUMNS = 16_384;
const INCOMPLETE = -1;

/**
 * Splits delimited text into rows, as RFC 4180 describes, with any line ends. A row is offsets into the text, so the
 * integers that make up most of a graph file are read without making a string of each.
 */
export class RowScanner {
  /** The line on which the current row starts. */
  line = 1;
  /** The number of cells in the current row. */
  count = 0;

  private source = '';
  private at = 0;
  private nextLine = 1;
  private ended = false;
  /** An unfinished row is scanned again only once the text has doubled, which keeps long rows linear. */
  private retryLength = 0;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly quotes: boolean[] = [];
  private readonly delimiter: number;

  constructor(delimiter: string) {
    this.delimiter = delimiter.charCodeAt(0);
  }

  feed(text: string): void {
    // Unlike +, join makes a flat string, which is faster to index.
    const rest = this.source.slice(this.at);
    this.source = rest.length > text.length ? rest + text : [rest, text].join('');
    this.at = 0;
  }

  finish(): void {
    this.ended = true;
  }

  /** Moves to the next whole row. */
  next(): boolean {
    const remaining = this.source.length - this.at;
    this.line = this.nextLine;
    if (remaining === 0 || (remaining < this.retryLength && !this.ended)) return false;
    const end = this.scanRow();
    if (end === INCOMPLETE) {
      if (remaining > MAX_ROW_CHARS) {
        throw fault(`the row is longer than ${MAX_ROW_CHARS} characters. Is a quote left open?`);
      }
      this.retryLength = Math.min(2 * remaining, MAX_ROW_CHARS + 1);
      return false;
    }
    this.retryLength = 0;
    this.at = end;
    return true;
  }

  /** Passes over one line that is known to be whole, whatever quotes it holds. */
  skipLine(): void {
    const lineEnd = /\r\n?|\n|$/g;
    lineEnd.lastIndex = this.at;
    lineEnd.exec(this.source);
    this.at = lineEnd.lastIndex;
    this.nextLine++;
  }

  isQuoted(cell: number): boolean {
    return this.quotes[cell];
  }

  isEmpty(cell: number): boolean {
    return cell >= this.count || this.starts[cell] === this.ends[cell];
  }

  isBlank(): boolean {
    for (let cell = 0; cell < this.count; cell++) if (!this.isEmpty(cell)) return false;
    return true;
  }

  /** The code of the row's first character, unless it is quoted. */
  firstCode(): number {
    return this.quotes[0] ? QUOTE : this.source.charCodeAt(this.starts[0]);
  }

  text(cell: number): string {
    if (cell >= this.count) return '';
    const text = this.source.slice(this.starts[cell], this.ends[cell]);
    return this.quotes[cell] ? text.replaceAll('""', '"') : text;
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  /** Whether the cell is spelled exactly so in the file. */
  spells(cell: number, text: string): boolean {
    return this.ends[cell] - this.starts[cell] === text.length && this.source.startsWith(text, this.starts[cell]);
  }

  /** The cell's value if it is an integer of at most nine digits in its shortest spelling. */
  smallInteger(cell: number): number | undefined {
    const { source } = this;
    const end = this.ends[cell];
    let at = this.starts[cell];
    const negative = source.charCodeAt(at) === MINUS;
    if (negative) at++;
    const digits = end - at;
    if (digits < 1 || digits > 9 || (source.charCodeAt(at) === ZERO && (digits > 1 || negative))) return undefined;
    let value = 0;
    for (; at < end; at++) {
      const digit = source.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) return undefined;
      value = value * 10 + digit;
    }
    return negative ? -value : value;
  }

  /** Returns where the next row starts. */
  private scanRow(): number {
    const { source, delimiter, starts, ends, quotes } = this;
    const length = source.length;
    const spaced = delimiter === SPACE;
    let lines = 1;
    let count = 0;
    for (let at = this.at; ; at++) {
      if (count === MAX_COLUMNS) throw fault(`the row has more than ${MAX_COLUMNS} cells.`);
      at = this.skipPadding(at);
      let code = at < length ? source.charCodeAt(at) : LF;
      if (code === QUOTE) {
        const close = this.closingQuote(at + 1);
        if (close === INCOMPLETE) return INCOMPLETE;
        starts[count] = at + 1;
        ends[count] = close;
        quotes[count] = true;
        lines += countLineBreaks(source, at, close);
        at = spaced ? close + 1 : this.skipPadding(close + 1);
        code = at < length ? source.charCodeAt(at) : LF;
        if (code !== delimiter && code !== LF && code !== CR && !(spaced && code === TAB)) {
          throw fault(`cell ${count + 1} has text after its closing quote. Write a quote inside quotes as two ("").`);
        }
      } else {
        const start = at;
        while (code !== delimiter && (code > CR || (code !== LF && code !== CR && !(spaced && code === TAB)))) {
          code = ++at < length ? source.charCodeAt(at) : LF;
        }
        let end = at;
        while (end > start && isPadding(source.charCodeAt(end - 1))) end--;
        starts[count] = start;
        ends[count] = end;
        quotes[count] = false;
      }
      count++;
      if (code !== LF && code !== CR) continue;
      // A row that touches the end of the text may go on, and a CR there may be half of a CRLF.
      if (!this.ended && at + (code === CR ? 1 : 0) >= length) return INCOMPLETE;
      this.count = count;
      this.nextLine += lines;
      return Math.min(length, code === CR && source.charCodeAt(at + 1) === LF ? at + 2 : at + 1);
    }
  }

  private skipPadding(from: number): number {
    const { source } = this;
    let at = from;
    for (; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (!isPadding(code) || (code === TAB && this.delimiter === TAB)) break;
    }
    return at;
  }

  private closingQuote(from: number): number {
    for (let at = this.source.indexOf('"', from); at >= 0; at = this.source.indexOf('"', at + 2)) {
      if (this.source.charCodeAt(at + 1) !== QUOTE) return at;
    }
    if (this.ended) throw fault('a quote opens in this row and never closes.');
    return INCOMPLETE;
  }
}

function isPadding(code: number): boolean {
  return code === SPACE || code === TAB || code === NO_BREAK_SPACE;
}
