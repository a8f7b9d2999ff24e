import { type Property, ShardwalkError, type Value, type VertexProperty } from '@shardwalk/core';
import type { CellType } from '../cells/read-cell.ts';
import { type Cell, cellOf, complexCell, isPlainId, listed, metaOf } from '../cells/write-cell.ts';
import { type GraphSource, quote } from '../graph-file.ts';
import { ID_TYPE_ATTRIBUTES, TYPE_ATTRIBUTE } from './attributes.ts';

const STANDARD_TYPES: Partial<Record<CellType, string>> = {
  string: 'string',
  bool: 'boolean',
  int: 'int',
  long: 'long',
  float: 'float',
  double: 'double',
};
const OUTSIDE_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

function attribute(name: string, text: string): string {
  return ` ${name}="${escaped(text, /[&<>"\t\n\r]/g)}"`;
}

/** Text that XML cannot hold at all goes as GraphSON, with JSON's escapes. */
function xmlCell(value: Value, cell: Cell = cellOf(value)): Cell {
  if (!OUTSIDE_XML.test(cell.text)) return cell;
  const text = complexCell(value).text.replace(/[\ufffe\uffff]/g, (odd) => `\\u${odd.charCodeAt(0).toString(16)}`);
  return { type: 'graphson', text };
}

function idAttribute(name: keyof typeof ID_TYPE_ATTRIBUTES, id: Value): string {
  const cell = id === '' ? complexCell(id) : xmlCell(id);
  return attribute(name, cell.text) + (isPlainId(id, cell) ? '' : attribute(ID_TYPE_ATTRIBUTES[name], cell.type));
}

/** A property key has one GraphML key for each type of its values. */
class Keys {
  private readonly ids = new Map<string, string>();
  private readonly usedIds = new Set<string>();
  readonly declarations: string[] = [];

  /** Declares the keys that it needs. */
  data(domain: 'node' | 'edge', label: string, properties: readonly (Property | VertexProperty)[]): string {
    let text = this.datum(domain, domain === 'node' ? 'labelV' : 'labelE', xmlCell(label));
    for (const property of properties) {
      const hasMeta = metaOf(property).length > 0;
      text += this.datum(domain, property.key, xmlCell(hasMeta ? listed([property]) : property.value));
    }
    return text;
  }

  private datum(domain: string, name: string, { type, text }: Cell): string {
    const id = this.ids.get(`${domain} ${type} ${name}`) ?? this.declare(domain, name, type);
    return `<data key="${id}">${escaped(text, /[&<>\r]/g)}</data>`;
  }

  private declare(domain: string, name: string, type: CellType): string {
    if (OUTSIDE_XML.test(name)) {
      throw new ShardwalkError(
        'UNSUPPORTED',
        `XML cannot hold the property key ${quote(name)}. Export GraphSON or CSV.`,
      );
    }
    const id = /^[a-z_]\w*$/i.test(name) && !this.usedIds.has(name) ? name : `key.${this.ids.size}`;
    this.usedIds.add(id);
    this.ids.set(`${domain} ${type} ${name}`, id);
    const standard = STANDARD_TYPES[type];
    const nearest = standard ?? (type === 'byte' || type === 'short' ? 'int' : 'string');
    const exact = standard === undefined ? attribute(TYPE_ATTRIBUTE, type) : '';
    this.declarations.push(
      `  <key id="${id}" for="${domain}"${attribute('attr.name', name)} attr.type="${nearest}"${exact}/>\n`,
    );
    return id;
  }
}

/** GraphML as TinkerPop writes it, with the labels in `labelV` and `labelE`. */
export async function* writeGraphml(source: GraphSource): AsyncGenerator<string> {
  const keys = new Keys();
  for await (const batch of source()) {
    for (const { label, properties } of batch.vertices) keys.data('node', label, properties);
    for await (const edges of batch.edges('out', false)) {
      for (const { label, properties } of edges) keys.data('edge', label, properties);
    }
  }
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:shardwalk="urn:shardwalk:graphml">\n';
  yield `${keys.declarations.join('')}  <graph id="G" edgedefault="directed">\n`;
  for await (const { vertices } of source()) {
    yield vertices
      .map(
        ({ id, label, properties }) =>
          `    <node${idAttribute('id', id)}>${keys.data('node', label, properties)}</node>\n`,
      )
      .join('');
  }
  for await (const batch of source()) {
    for await (const edges of batch.edges('out', true)) {
      const lines = edges.map(({ id, vertex, neighbour, label, properties }) => {
        const ends = idAttribute('source', batch.vertices[vertex].id) + idAttribute('target', neighbour);
        return `    <edge${idAttribute('id', id)}${ends}>${keys.data('edge', label, properties)}</edge>\n`;
      });
      yield lines.join('');
    }
  }
  yield '  </graph>\n</graphml>\n';
}
