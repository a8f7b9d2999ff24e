import type { Property, Value, VertexProperty } from '@shardwalk/core';
import { type Cell, cellOf, complexCell, groupByKey, isPlainId, listed, metaOf } from '../cells/write-cell.ts';
import type { GraphSource } from '../graph-file.ts';

/** What a spreadsheet would run: it looks past spaces, and takes the full-width signs too. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;
const NEEDS_QUOTES = /[",;\r\n\t]|^\s|\s$|^(?:grand )?(?:totals?|sum):?$|^$/i;
const UNFIT_FOR_LIST = /^$|^\s|\s$|\\/;

/** A `string` column would change it, or a spreadsheet would run it. */
function needsTextType(text: string): boolean {
  return FORMULA.test(text) || (/[\u0300-\uffff]/.test(text) && text.normalize() !== text);
}

function guarded(text: string): string {
  return FORMULA.test(text) || text.startsWith("'") || text === '' ? `'${text}` : text;
}

function line(cells: readonly (string | undefined)[]): string {
  const quoted = (cell: string): string => (NEEDS_QUOTES.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return `${cells.map((cell) => (cell === undefined ? '' : quoted(cell))).join(',')}\n`;
}

function escapedKey(key: string): string {
  const escaped = key
    .replace(/[\\:]/g, '\\$&')
    .replace(/[\p{Cc}\p{Surrogate}]/gu, (odd) => `\\u${odd.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const exposed = needsTextType(key) || /^[~\s]|\s$/.test(key);
  // A backslash before the first character keeps the whole key as it is. `\u` would start an escape.
  return exposed && !escaped.startsWith('\\') ? `\\${escaped.replace(/^u/, 'u0075')}` : escaped;
}

/** The values of one key on one element, and the type of the column that they need. */
function shapeOf(group: readonly (Property | VertexProperty)[]): { shape: string; texts: string[] } {
  const cells = group.map(({ value }) => cellOf(value));
  const [{ type, text }] = cells;
  const hasMeta = group.some((property) => metaOf(property).length > 0);
  if (!hasMeta && cells.length === 1) {
    if (type !== 'string') return { shape: type, texts: [text] };
    return { shape: needsTextType(text) ? 'text' : UNFIT_FOR_LIST.test(text) ? 'lone string' : type, texts: [text] };
  }
  const fits = (cell: Cell): boolean =>
    cell.type === type && !(type === 'string' && (needsTextType(cell.text) || UNFIT_FOR_LIST.test(cell.text)));
  if (!hasMeta && type !== 'graphson' && cells.every(fits))
    return { shape: `${type}[]`, texts: cells.map((cell) => cell.text) };
  return { shape: 'graphson', texts: [complexCell(listed(group)).text] };
}

interface Place {
  readonly index: number;
  readonly type: string;
}

/** A key has one column for each type of its values. */
class PropertyColumns {
  private readonly shapesByKey = new Map<string, Set<string>>();
  /** By shape and key. */
  private readonly places = new Map<string, Place>();
  private count = 0;

  survey(properties: readonly (Property | VertexProperty)[]): void {
    for (const [key, group] of groupByKey(properties)) {
      this.shapesByKey.set(key, (this.shapesByKey.get(key) ?? new Set<string>()).add(shapeOf(group).shape));
    }
  }

  /** Ends the survey. */
  header(): string[] {
    const names: string[] = [];
    for (const [key, shapes] of this.shapesByKey) {
      const byType = new Map<string, Place>();
      for (const shape of shapes) {
        const type = sharedType(shape, shapes);
        const place = byType.get(type) ?? { index: names.push(`${escapedKey(key)}:${type}`) - 1, type };
        byType.set(type, place);
        this.places.set(`${shape}:${key}`, place);
      }
    }
    this.count = names.length;
    return names;
  }

  cells(properties: readonly (Property | VertexProperty)[]): (string | undefined)[] {
    const cells = new Array<string | undefined>(this.count).fill(undefined);
    for (const [key, group] of groupByKey(properties)) {
      const { shape, texts } = shapeOf(group);
      const { index, type } = this.places.get(`${shape}:${key}`) as Place;
      if (type.endsWith('[]')) cells[index] = texts.map((text) => text.replaceAll(';', '\\;')).join(';');
      else cells[index] = type === 'text' ? guarded(texts[0]) : texts[0];
    }
    return cells;
  }
}

function sharedType(shape: string, shapes: ReadonlySet<string>): string {
  if (shapes.has(`${shape}[]`)) return `${shape}[]`;
  if (shape === 'lone string') return shapes.has('text') || shapes.has('string[]') ? 'text' : 'string';
  return shape === 'string' && shapes.has('text') ? 'text' : shape;
}

/** Ids share one column if their spelling tells their types. Otherwise each type has its own. */
class IdColumns {
  private readonly types = new Set<string>();
  private plain = true;

  survey(id: Value): void {
    const cell = cellOf(id);
    this.types.add(cell.type);
    this.plain &&= isPlainId(id, cell) && !(cell.type === 'string' && (needsTextType(cell.text) || id === '~id'));
  }

  header(name: string): string[] {
    return this.plain ? [name] : [...this.types].map((type) => `${name}:${type === 'string' ? 'text' : type}`);
  }

  cells(id: Value): (string | undefined)[] {
    const { type, text } = cellOf(id);
    if (this.plain) return [text];
    return [...this.types].map((other) => (other !== type ? undefined : type === 'string' ? guarded(text) : text));
  }
}

class LabelColumn {
  private readonly seen = new Set<string>();
  private plain = true;

  survey(label: string): void {
    if (this.seen.has(label)) return;
    this.seen.add(label);
    this.plain &&= !needsTextType(label) && !label.includes(';') && label === label.trim();
  }

  get header(): string {
    return this.plain ? '~label' : '~label:text';
  }

  cell(label: string): string {
    return this.plain ? label : guarded(label);
  }
}

/** Gremlin CSV: the text of a vertex file and of an edge file, which must be read in that order. */
export function writeCsv(source: GraphSource): [vertices: AsyncIterable<string>, edges: AsyncIterable<string>] {
  const vertexIds = new IdColumns();
  return [vertexFile(source, vertexIds), edgeFile(source, vertexIds)];
}

async function* vertexFile(source: GraphSource, ids: IdColumns): AsyncGenerator<string> {
  const labels = new LabelColumn();
  const columns = new PropertyColumns();
  for await (const { vertices } of source()) {
    for (const { id, label, properties } of vertices) {
      ids.survey(id);
      labels.survey(label);
      columns.survey(properties);
    }
  }
  yield line([...ids.header('~id'), labels.header, ...columns.header()]);
  for await (const { vertices } of source()) {
    yield vertices
      .map(({ id, label, properties }) => line([...ids.cells(id), labels.cell(label), ...columns.cells(properties)]))
      .join('');
  }
}

async function* edgeFile(source: GraphSource, ends: IdColumns): AsyncGenerator<string> {
  const ids = new IdColumns();
  const labels = new LabelColumn();
  const columns = new PropertyColumns();
  for await (const batch of source()) {
    for await (const edges of batch.edges('out', false)) {
      for (const { id, label, properties } of edges) {
        ids.survey(id);
        labels.survey(label);
        columns.survey(properties);
      }
    }
  }
  yield line([
    ...ids.header('~id'),
    ...ends.header('~from'),
    ...ends.header('~to'),
    labels.header,
    ...columns.header(),
  ]);
  for await (const batch of source()) {
    for await (const edges of batch.edges('out', true)) {
      const lines = edges.map(({ id, vertex, neighbour, label, properties }) =>
        line([
          ...ids.cells(id),
          ...ends.cells(batch.vertices[vertex].id),
          ...ends.cells(neighbour),
          labels.cell(label),
          ...columns.cells(properties),
        ]),
      );
      yield lines.join('');
    }
  }
}
