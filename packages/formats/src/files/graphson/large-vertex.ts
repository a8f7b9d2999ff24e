import type { Json } from '../../graphson/json.ts';
import { fault, MAX_ROW_CHARS } from '../graph-file.ts';

/* A hub's line may list a million edges. As one tree they would take gigabytes, so they are parsed one at a time. */

export type EdgeSide = 'outE' | 'inE';
export type EdgeLists = Iterable<readonly [label: string, edges: Iterable<() => Json>]>;

/** The text between the commas and colons of one JSON object or array, whose own brackets are known to match. */
function* partsOf(text: string): Generator<string> {
  let start = 1;
  let depth = 0;
  for (let at = 1; at < text.length - 1; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
    else if (depth === 0 && (character === ',' || character === ':')) {
      yield text.slice(start, at).trim();
      start = at + 1;
    }
  }
  const last = text.slice(start, -1).trim();
  if (last !== '' || start > 1) yield last;
}

export class LargeVertex {
  /** All but the edges. */
  readonly fields = new Map<string, Json>();
  private readonly edgeTexts = new Map<string, string>();

  constructor(
    text: string,
    private readonly parse: (text: string) => Json,
  ) {
    for (const [name, value] of this.membersOf(text)) {
      if (name === 'outE' || name === 'inE') this.edgeTexts.set(name, value);
      else this.fields.set(name, this.parsePart(value));
    }
  }

  *edgeLists(side: EdgeSide): EdgeLists {
    for (const [label, list] of this.membersOf(this.edgeTexts.get(side) ?? '{}')) {
      if (!list.startsWith('[')) throw fault(`the edges under "${side}" must be in arrays.`);
      yield [label, this.itemsOf(list)];
    }
  }

  private *itemsOf(list: string): Generator<() => Json> {
    for (const item of partsOf(list)) yield () => this.parsePart(item);
  }

  private *membersOf(text: string): Generator<readonly [string, string]> {
    const parts = partsOf(text);
    for (let key = parts.next(); !key.done; key = parts.next()) {
      const [name, value] = [this.parsePart(key.value), parts.next()];
      if (!text.startsWith('{') || typeof name !== 'string' || value.done) throw fault('expected a JSON object.');
      yield [name, value.value];
    }
  }

  private parsePart(text: string): Json {
    if (text.length > MAX_ROW_CHARS) throw fault(`one field is longer than ${MAX_ROW_CHARS} characters.`);
    return this.parse(text);
  }
}
