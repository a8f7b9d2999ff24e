import { Property, ShardwalkError, type Value, Vertex } from '@shardwalk/core';
import { SaxesParser } from 'saxes';
import { type CellType, cellTypeNamed, type Habit, readCell, readId } from '../cells/read-cell.ts';
import {
  DEFAULT_EDGE_LABEL,
  DEFAULT_VERTEX_LABEL,
  fault,
  type GraphSink,
  MAX_ROW_CHARS,
  quote,
  type ReadOptions,
  type TextParser,
} from '../graph-file.ts';
import { vertexPropertiesIn } from '../graphson/graphson-cell.ts';
import { ID_TYPE_ATTRIBUTES, TYPE_ATTRIBUTE } from './attributes.ts';

const MAX_DEPTH = 200;
const MAX_KEYS = 100_000;

type Attributes = Readonly<Record<string, string | undefined>>;

interface Key {
  readonly name: string;
  readonly type: CellType;
  /** `node`, `edge`, `all`, or something that we do not read. */
  readonly domain: string;
  initial?: string;
}

interface OpenElement {
  readonly kind: 'node' | 'edge';
  readonly attributes: Attributes;
  readonly line: number;
  readonly values: Property[];
}

/** Reads GraphML as a stream. No entity is ever expanded beyond XML's five, and nothing outside the file is read. */
export class GraphmlParser implements TextParser {
  private readonly xml = new SaxesParser();
  private readonly habit: Habit;
  private readonly keys = new Map<string, Key>();
  private readonly keysWithDefaults: Key[] = [];
  private readonly path: string[] = [];
  /** More than one is open where a node holds a graph of its own. */
  private readonly elements: OpenElement[] = [];
  private lastKey: Key | undefined;
  /** The open `data` or `default`. With markup inside, it is a drawing program's shape and no value. */
  private content: { key: Key; depth: number; text: string; markup: boolean } | undefined;
  private charsInElement = 0;
  private started = false;
  private leadingLines = 0;
  private elementLine: number | undefined;

  constructor(
    private readonly sink: GraphSink,
    private readonly options: ReadOptions,
  ) {
    const { decimal, dateOrder, centuryStart } = options;
    this.habit = { mark: decimal ?? 'point', strict: true, usual: 'point', dateOrder, centuryStart };
    const { xml } = this;
    xml.on('error', ({ message }) => {
      const cause = message.replace(/^\d+:\d+: |\.$/g, '');
      const advice = cause.includes('entity') ? ' Entities are never expanded, and a plain & is written &amp;.' : '';
      throw fault(`the XML is malformed: ${quote(cause).slice(1, -1)}.${advice}`);
    });
    xml.on('opentag', ({ name, attributes }) => this.open(name.slice(name.indexOf(':') + 1), attributes as Attributes));
    xml.on('closetag', () => this.close());
    xml.on('text', (text) => this.addText(text));
    xml.on('cdata', (text) => this.addText(text));
  }

  get line(): number {
    return this.elementLine ?? this.xml.line + this.leadingLines;
  }

  write(text: string): void {
    // XML allows nothing before its declaration, but editors leave blank lines there.
    const body = this.started ? text : text.trimStart();
    this.leadingLines += text.slice(0, text.length - body.length).split('\n').length - 1;
    this.started = true;
    this.charsInElement += body.length;
    this.xml.write(body);
    if (this.charsInElement > MAX_ROW_CHARS) throw fault(`one element is longer than ${MAX_ROW_CHARS} characters.`);
  }

  end(): void {
    this.xml.close();
  }

  private open(name: string, attributes: Attributes): void {
    if (name === 'node' || name === 'edge' || name === 'key') this.charsInElement = 0;
    const parent = this.path.at(-1);
    if (this.path.push(name) > MAX_DEPTH) throw fault(`the XML is nested more than ${MAX_DEPTH} deep.`);
    if (parent === undefined && name !== 'graphml') throw fault(`the root element is ${quote(name)}, not 'graphml'.`);
    if (this.content !== undefined) {
      this.content.markup = true;
    } else if (name === 'node' || name === 'edge') {
      this.elements.push({ kind: name, attributes, line: this.line, values: [] });
    } else if (name === 'data') {
      const id = attributes.key ?? '';
      const key = this.keys.get(`${parent} ${id}`) ?? this.keys.get(`all ${id}`) ?? this.otherKey(id);
      this.content = { key, depth: this.path.length, text: '', markup: false };
    } else if (name === 'key') {
      this.declare(attributes);
    } else if (name === 'default' && parent === 'key' && this.lastKey !== undefined) {
      this.content = { key: this.lastKey, depth: this.path.length, text: '', markup: false };
    } else if (name === 'hyperedge') {
      throw fault('a property graph cannot hold a hyperedge. Make it a node, with an edge to each of its ends.');
    }
  }

  private declare(attributes: Attributes): void {
    const { id, for: domain = 'all' } = attributes;
    if (id === undefined) throw fault('the key has no id.');
    if (this.keys.size >= MAX_KEYS) throw fault(`the file declares more than ${MAX_KEYS} keys.`);
    const type = cellTypeNamed(attributes[TYPE_ATTRIBUTE] ?? attributes['attr.type']?.trim() ?? '') ?? 'string';
    this.lastKey = { name: attributes['attr.name'] ?? id, type, domain };
    this.keys.set(`${domain} ${id}`, this.lastKey);
  }

  /** A key that was declared for the other kind of element, or not at all: then its data is text. */
  private otherKey(id: string): Key {
    return this.keys.get(`node ${id}`) ?? this.keys.get(`edge ${id}`) ?? { name: id, type: 'string', domain: 'all' };
  }

  private addText(text: string): void {
    if (this.content === undefined || this.content.markup) return;
    this.content.text += text;
  }

  private close(): void {
    const { content, path } = this;
    const depth = path.length;
    const name = path.pop();
    if (content === undefined) {
      const element = name === 'node' || name === 'edge' ? this.elements.pop() : undefined;
      if (element !== undefined) this.finish(element);
    } else if (content.depth === depth) {
      this.content = undefined;
      const element = this.elements.at(-1);
      if (content.markup) return;
      if (name === 'default') {
        content.key.initial = content.text;
        this.keysWithDefaults.push(content.key);
      } else if (element !== undefined && path.at(-1) === element.kind) {
        element.values.push(new Property(content.key.name, this.read(content.key, content.text)));
      }
    }
  }

  private read({ name, type }: Key, text: string): Value {
    if (type === 'string') return text;
    if (text.trim() === '' || this.options.nullValues?.includes(text.trim())) return null;
    try {
      return readCell(type, text.trim(), this.habit);
    } catch (error) {
      throw error instanceof ShardwalkError ? fault(`key ${quote(name)}: ${error.message}`) : error;
    }
  }

  private finish({ kind, attributes, line, values }: OpenElement): void {
    this.elementLine = line;
    const givenKeys = new Set(this.keysWithDefaults.length === 0 ? [] : values.map(({ key }) => key));
    for (const key of this.keysWithDefaults) {
      if ((key.domain === kind || key.domain === 'all') && !givenKeys.has(key.name)) {
        values.push(new Property(key.name, this.read(key, key.initial ?? '')));
      }
    }
    const labelKey = kind === 'node' ? 'labelV' : 'labelE';
    const labelAt = values.findIndex(({ key }) => key === labelKey);
    const given = labelAt < 0 ? undefined : values.splice(labelAt, 1)[0].value;
    const properties = values.filter(({ value }) => value !== null);

    if (kind === 'node') {
      // Neo4j writes a node's labels as ":A:B", in an attribute and again as data.
      const labels = attributes.labels?.split(':').filter(Boolean).join('::');
      const label =
        (typeof given === 'string' && given) || labels || (this.options.vertexLabel ?? DEFAULT_VERTEX_LABEL);
      const own = properties.filter(({ key, value }) => key !== 'labels' || value !== attributes.labels);
      const all = own.flatMap(({ key, value }) => vertexPropertiesIn(key, value));
      this.sink.vertex(new Vertex(this.id(attributes, 'id'), label, all), line);
    } else {
      const label =
        (typeof given === 'string' && given) || attributes.label || (this.options.edgeLabel ?? DEFAULT_EDGE_LABEL);
      const edge = {
        id: attributes.id ? this.id(attributes, 'id') : null,
        label,
        from: this.id(attributes, 'source'),
        to: this.id(attributes, 'target'),
        properties: properties.filter(({ key, value }) => key !== 'label' || value !== attributes.label),
      };
      this.sink.edge(edge, line);
    }
    this.elementLine = undefined;
  }

  private id(attributes: Attributes, name: keyof typeof ID_TYPE_ATTRIBUTES): Value {
    const text = attributes[name];
    if (text === undefined || text === '') throw fault(`the element has no ${name} attribute.`);
    const type = cellTypeNamed(attributes[ID_TYPE_ATTRIBUTES[name]] ?? '');
    return type === undefined ? readId(text) : readCell(type, text, this.habit);
  }
}
