import { Property, type Value, Vertex, VertexProperty } from '@shardwalk/core';
import {
  DEFAULT_EDGE_LABEL,
  DEFAULT_VERTEX_LABEL,
  fault,
  type GraphSink,
  quote,
  type ReadOptions,
} from '../graph-file.ts';
import { vertexPropertiesIn } from '../graphson/graphson-cell.ts';
import type { ColumnReader } from './column-reader.ts';
import type { ColumnRole, Header } from './header.ts';
import type { RowScanner } from './row-scanner.ts';

const NO_PROPERTIES: readonly Property[] = [];
const TOTAL = /^(?:grand )?(?:totals?|sum):?$/i;

/** Turns each row of a table into a vertex or an edge. */
export class RowReader {
  private readonly ids: ColumnReader[];
  private readonly labels: ColumnReader[];
  private readonly froms: ColumnReader[];
  private readonly tos: ColumnReader[];
  private readonly properties: ColumnReader[];
  private readonly unnamed: ColumnReader[];
  private readonly width: number;
  private readonly defaultLabel: string;
  private readonly impliedEndLabel: string | undefined;
  /** Most rows repeat the label of the row before. */
  private lastLabel = { spelling: '', label: '' };
  private lastStartedWithInteger = false;

  constructor(
    private readonly header: Header,
    private readonly headerCells: readonly string[],
    readers: readonly ColumnReader[],
    /** Then `""` is an empty cell. Otherwise it is an empty string. */
    private readonly quotesEverything: boolean,
    private readonly sink: GraphSink,
    private readonly options: ReadOptions,
  ) {
    const withRole = (role: ColumnRole): ColumnReader[] => readers.filter(({ column }) => column.role === role);
    this.ids = withRole('id');
    this.labels = withRole('label');
    this.froms = withRole('from');
    this.tos = withRole('to');
    this.unnamed = withRole('unnamed');
    this.properties = readers.filter(({ column }) => column.key !== undefined);
    this.width = readers.findLastIndex(({ column }) => column.role !== 'unnamed') + 1;
    const vertexLabel = options.vertexLabel ?? DEFAULT_VERTEX_LABEL;
    this.defaultLabel = header.holdsEdges ? (options.edgeLabel ?? DEFAULT_EDGE_LABEL) : vertexLabel;
    this.impliedEndLabel = header.dialect === 'plain' ? vertexLabel : undefined;
  }

  /** False if the row holds no element. */
  read(row: RowScanner): boolean {
    const startsWithInteger = row.smallInteger(0) !== undefined;
    if (!startsWithInteger && this.isDecoration(row)) return false;
    this.lastStartedWithInteger = startsWithInteger;
    if (row.count !== this.width || this.unnamed.length > 0) this.checkWidth(row);

    if (!this.header.holdsEdges) {
      const id = this.ids.length === 0 ? null : this.required(row, this.ids);
      this.sink.vertex(new Vertex(id, this.label(row), this.vertexProperties(row)), row.line);
      return true;
    }
    const edge = {
      id: this.optional(row, this.ids),
      label: this.label(row),
      from: this.required(row, this.froms),
      to: this.required(row, this.tos),
      properties: this.properties.length === 0 ? NO_PROPERTIES : this.edgeProperties(row),
      impliedEndLabel: this.impliedEndLabel,
    };
    this.sink.edge(edge, row.line);
    return true;
  }

  /** The header again, as when files were joined, or the end of a code fence. */
  private isDecoration(row: RowScanner): boolean {
    const first = row.text(0);
    const unlabelled = this.labels.length > 0 && row.isEmpty(this.labels[0].index);
    if ((this.lastStartedWithInteger || unlabelled) && !row.isQuoted(0) && TOTAL.test(first)) {
      throw fault(`this looks like a row of totals. Remove it, or put ${quote(first)} in double quotes if it is data.`);
    }
    if (first === '```' && row.count === 1) return true;
    const { headerCells } = this;
    const same = (cell: string, index: number): boolean => row.text(index).replace(/^\ufeff/, '') === cell;
    return headerCells.length > 0 && first.endsWith(headerCells[0]) && headerCells.every(same);
  }

  private checkWidth(row: RowScanner): void {
    let count = row.count;
    while (count > this.width && row.isEmpty(count - 1)) count--;
    if (count !== this.width) {
      const advice = count > this.width ? ' Put a value that holds the delimiter in double quotes.' : '';
      const above = this.headerCells.length > 0 ? 'the header has' : 'the table has';
      throw fault(
        `the row has ${count} ${count === 1 ? 'cell' : 'cells'}, but ${above} ${this.width} columns.${advice}`,
      );
    }
    // Data-frame libraries write their row numbers in a first column with no name.
    const filled = this.unnamed.find(({ index }) => index > 0 && !row.isEmpty(index));
    if (filled !== undefined) throw fault(`column ${filled.index + 1} has a value, but no name in the header.`);
  }

  private has(row: RowScanner, reader: ColumnReader): boolean {
    const { index } = reader;
    if (row.isEmpty(index)) return row.isQuoted(index) && !this.quotesEverything && reader.holdsText;
    return this.options.nullValues === undefined || !this.options.nullValues.includes(row.text(index));
  }

  /** Ids of several types have a column each. */
  private optional(row: RowScanner, readers: readonly ColumnReader[]): Value {
    for (const reader of readers) if (!row.isEmpty(reader.index) && this.has(row, reader)) return reader.id(row);
    return null;
  }

  private required(row: RowScanner, readers: readonly ColumnReader[]): Value {
    const id = this.optional(row, readers);
    if (id === null) throw fault(`column ${quote(readers[0].column.name)} is empty.`);
    return id;
  }

  private label(row: RowScanner): string {
    const { labels } = this;
    if (labels.length === 0) return this.defaultLabel;
    const { index } = labels[0];
    if (
      labels.length === 1 &&
      !row.isEmpty(index) &&
      row.spells(index, this.lastLabel.spelling) &&
      !row.isQuoted(index)
    ) {
      return this.lastLabel.label;
    }
    const given = labels.filter((reader) => this.has(row, reader)).map((reader) => reader.label(row));
    const label = given.join('::') || this.defaultLabel;
    this.lastLabel = { spelling: row.text(index), label };
    return label;
  }

  private vertexProperties(row: RowScanner): VertexProperty[] {
    const properties: VertexProperty[] = [];
    for (const reader of this.properties) {
      if (!this.has(row, reader)) continue;
      const { key = '', many, role } = reader.column;
      if (many) {
        for (const value of reader.values(row)) properties.push(new VertexProperty(null, key, value));
      } else {
        const value = role === 'id' ? reader.read(row.text(reader.index)) : reader.value(row);
        if (reader.type !== 'graphson') properties.push(new VertexProperty(null, key, value));
        else for (const property of vertexPropertiesIn(key, value)) properties.push(property);
      }
    }
    return properties;
  }

  private edgeProperties(row: RowScanner): Property[] {
    const properties: Property[] = [];
    for (const reader of this.properties) {
      if (!this.has(row, reader)) continue;
      const { key = '', many } = reader.column;
      properties.push(new Property(key, many ? reader.values(row) : reader.value(row)));
    }
    return properties;
  }
}
