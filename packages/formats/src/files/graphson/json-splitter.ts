import { fault, quote } from '../graph-file.ts';

/** A vertex comes with all its edges, so this allows a hub of about two million. */
const MAX_RECORD_CHARS = 256 * 2 ** 20;
const QUOTE = 34;
const BACKSLASH = 92;

/** The start of an object that only wraps the lists `vertices` and `edges`, up to the first list. */
const WRAPPER =
  /^\{\s*(?:"(?:@type|@class)"\s*:\s*"[^"]*"\s*,\s*)?(?:"@value"\s*:\s*\{\s*)?"(?:vertices|edges)"\s*:\s*(?:\{\s*"@type"\s*:\s*"g:List"\s*,\s*"@value"\s*:\s*)?\[/;

/**
 * Cuts JSON text into the objects that hold one element each, however they are laid out in lines: objects one after
 * another, the items of an array, or the items of the arrays in a wrapper. The rest is left to the JSON parser.
 */
export class JsonSplitter {
  /** The line on which the current record starts, or else the line being read. */
  line = 1;
  private currentLine = 1;
  private wrapped: boolean | undefined;
  /** The brackets that are open outside any record. */
  private readonly outer: string[] = [];
  private depth = 0;
  private inString = false;
  private escaped = false;
  private afterCr = false;
  private held: string[] = [];
  private heldChars = 0;

  constructor(private readonly onRecord: (json: string) => void) {}

  write(text: string): void {
    this.wrapped ??= WRAPPER.test(text.trimStart());
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 32) this.control(code, at === 0 ? this.afterCr : text.charCodeAt(at - 1) === 13);
      else if (this.inString) {
        if (this.escaped) this.escaped = false;
        else if (code === BACKSLASH) this.escaped = true;
        else if (code === QUOTE) this.inString = false;
      } else if (this.depth === 0) {
        if (this.between(text[at])) start = at;
      } else if (code === QUOTE) this.inString = true;
      else if (code === 123 || code === 91) this.depth++;
      else if ((code === 125 || code === 93) && --this.depth === 0) this.finishRecord(text.slice(start, at + 1));
    }
    this.afterCr = text.endsWith('\r');
    if (this.depth === 0) return;
    this.held.push(text.slice(start));
    this.heldChars += text.length - start;
    if (this.heldChars > MAX_RECORD_CHARS) {
      throw fault(
        `the element that starts here is longer than ${MAX_RECORD_CHARS} characters. Use CSV for such a hub.`,
      );
    }
  }

  end(): void {
    if (this.depth > 0) throw fault('the element that starts here never ends. Is the file cut short?');
    if (this.outer.length > 0) throw fault('the file ends before its last closing bracket. Is it cut short?');
  }

  private control(code: number, afterCr: boolean): void {
    if (code !== 13 && (code !== 10 || afterCr)) return;
    if (this.inString) throw fault('a string is not closed on its line.');
    this.currentLine++;
    if (this.depth === 0) this.line = this.currentLine;
  }

  /** Takes a character outside any record, and returns whether it starts one. */
  private between(character: string): boolean {
    const { outer } = this;
    if (character === '{' && (!this.wrapped || outer.at(-1) === '[')) {
      this.depth = 1;
      this.line = this.currentLine;
      return true;
    }
    const inWrapper = outer.at(-1) === '{';
    if ((character === '{' || character === '[') && outer.length < 4) outer.push(character);
    else if (outer.length > 0 && character === (inWrapper ? '}' : ']')) outer.pop();
    else if (character === '"' && inWrapper) this.inString = true;
    else if (!inWrapper && !/[\s,]/.test(character)) {
      throw fault(`expected a vertex or an edge, as a JSON object, but found ${quote(character)}.`);
    }
    return false;
  }

  private finishRecord(last: string): void {
    const json = this.held.length === 0 ? last : [...this.held, last].join('');
    this.held = [];
    this.heldChars = 0;
    this.onRecord(json);
    this.line = this.currentLine;
  }
}
