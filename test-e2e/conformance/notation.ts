import {
  BigInteger,
  BoxedNumber,
  double,
  type Edge,
  findToken,
  float,
  isList,
  Path,
  parseDateTime,
  parseDecimal,
  parseUuid,
  Tree,
  type Value,
  ValueMap,
  ValueSet,
  Vertex,
  valueText,
} from '@shardwalk/core';
import { parseJson, readGraphson } from '@shardwalk/formats';

/** Gives the first result of a query on the scenario's graph. */
export type LookUp = (query: string, parameters: Record<string, Value>) => Promise<Value | undefined>;

const NUMBERS: Record<string, (text: string) => Value | undefined> = {
  b: (text) => new BoxedNumber('byte', Number(text)),
  s: (text) => new BoxedNumber('short', Number(text)),
  i: Number,
  l: BigInt,
  f: (text) => float(Number(text)),
  d: (text) => double(Number(text)),
  m: parseDecimal,
  n: (text) => new BigInteger(BigInt(text)),
};

const WORDS = new Map([
  ['null', null],
  ['true', true],
  ['false', false],
]);

function splitOutsideBrackets(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const char of text) {
    depth += char === '[' ? 1 : char === ']' ? -1 : 0;
    if (char === ',' && depth === 0) items.push('');
    else items[items.length - 1] += char;
  }
  return text === '' ? [] : items.map((item) => item.trim());
}

/** Reads the suite's notation for values, such as `d[29].i`, `v[marko].id` and `l[a,b]`. */
export class Notation {
  constructor(private readonly lookUp: LookUp) {}

  async read(text: string): Promise<Value> {
    const [, kind, body, suffix] = /^(m|l|s|p|str|d|dt|uuid|v|e|vp|t|D|M)\[(.*)\](?:\.(\w+))?$/s.exec(text) ?? [];
    if (kind === undefined) return WORDS.has(text) ? (WORDS.get(text) as Value) : text;
    const value = await this.tagged(kind, body, suffix);
    if (value === undefined) throw new Error(`Cannot make a value of ${text}`);
    if ((kind !== 'v' && kind !== 'e') || suffix === undefined) return value;
    const { id } = value as Vertex | Edge;
    return suffix === 'sid' ? valueText(id) : id;
  }

  /** Lines such as `|--marko`, indented by three spaces for each level. */
  async tree(lines: readonly string[]): Promise<Tree> {
    const branches: (readonly [Value, Tree])[] = [];
    for (let start = 0, end = 1; start < lines.length; start = end++) {
      while (end < lines.length && lines[end].indexOf('|--') > lines[start].indexOf('|--')) end++;
      branches.push([
        await this.read(lines[start].replace('|--', '').trim()),
        await this.tree(lines.slice(start + 1, end)),
      ]);
    }
    return new Tree(branches);
  }

  all(texts: readonly string[]): Promise<Value[]> {
    return Promise.all(texts.map((text) => this.read(text)));
  }

  private async tagged(kind: string, body: string, suffix = 'd'): Promise<Value | undefined> {
    const [, from, label, to] = /^(.+)-(.+)->(.+)$/.exec(body) ?? [];
    switch (kind) {
      case 'm':
        return this.inJson(readGraphson(parseJson(body)));
      case 'l':
        return this.all(splitOutsideBrackets(body));
      case 's':
        return new ValueSet(await this.all(splitOutsideBrackets(body)));
      case 'p':
        return new Path(await this.all(splitOutsideBrackets(body)), []);
      case 'd':
        return NUMBERS[suffix]?.(body);
      case 'dt':
        return parseDateTime(body);
      case 'uuid':
        return parseUuid(body);
      case 'v':
        // A vertex that is not in the graph is named by its id.
        return (
          (await this.lookUp("g.V().has('name', body)", { body })) ??
          new Vertex(await this.read(/^\d+$/.test(body) ? `d[${body}].i` : body), 'vertex')
        );
      case 'e':
        return this.lookUp("g.V().has('name', a).outE(kind).where(inV().has('name', b))", {
          a: from,
          kind: label,
          b: to,
        });
      case 'vp':
        return this.lookUp("g.V().has('name', a).properties(k).hasValue(x)", {
          a: from,
          k: label,
          x: await this.read(to),
        });
      case 'str':
        return body;
      default:
        return findToken({ t: 'T', D: 'Direction', M: 'Merge' }[kind] ?? '', body);
    }
  }

  private async inJson(value: Value): Promise<Value> {
    if (typeof value === 'string') return this.read(value);
    if (isList(value)) return Promise.all(value.map((item) => this.inJson(item)));
    if (!(value instanceof ValueMap)) return value;
    return new ValueMap((await this.inJson([...value])) as [Value, Value][]);
  }
}
