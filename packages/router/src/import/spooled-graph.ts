import {
  ByteWriter,
  FIRST_PROPERTY_KEY,
  ID_KEY,
  MAX_NAME_ID,
  NAME_KIND_WORDS,
  type NameKind,
  type Property,
  requireIdText,
  ShardwalkError,
  shownValue,
  type Value,
  type Vertex,
  writeAttribute,
} from '@shardwalk/core';
import type { FileEdge, GraphSink } from '@shardwalk/formats';
import { nameFault } from '../graph/names.ts';
import { requireValueFits } from '../graph/writing/property-values.ts';
import { grown } from './grown.ts';
import { IdTable } from './id-table.ts';
import { Places } from './places.ts';
import { writeEdgeRecord, writeVertexRecord } from './records.ts';
import { type ScratchFile, Spool } from './sort/spool.ts';

const PIECE_BYTES = 2 ** 20;
const MOST_WARNINGS = 100;

/** What the files say of a vertex id, or else that the graph has it already. */
export const Mention = { none: 0, edgeEnd: 1, implied: 2, declared: 3, existing: 4 } as const;

/** The import's own numbers for labels or keys, in order of first use. */
export class LocalNames {
  readonly uses: { name: string; number: number; place: number }[] = [];
  private readonly numbers = new Map<string, number>();
  private lastName: string | undefined;
  private lastNumber = 0;

  constructor(
    readonly kind: NameKind,
    private readonly firstNumber: number,
  ) {}

  numberOf(name: string, place: number): number {
    if (name !== this.lastName) {
      this.lastNumber = this.numbers.get(name) ?? this.add(name, place);
      this.lastName = name;
    }
    return this.lastNumber;
  }

  private add(name: string, place: number): number {
    const fault = nameFault(this.kind, name);
    if (fault !== undefined) throw new ShardwalkError('INVALID', fault);
    const number = this.firstNumber + this.uses.length;
    if (number > MAX_NAME_ID) {
      throw new ShardwalkError('LIMIT', `a graph may have at most ${MAX_NAME_ID} ${NAME_KIND_WORDS[this.kind]}s.`);
    }
    this.numbers.set(name, number);
    this.uses.push({ name, number, place });
    return number;
  }
}

/** Takes the elements of an import's files, in any order, and keeps them on disk for the passes that follow. */
export class SpooledGraph implements GraphSink {
  readonly places = new Places();
  readonly vertexLabels = new LocalNames('vertexLabel', 0);
  readonly edgeLabels = new LocalNames('edgeLabel', 0);
  readonly keys = new LocalNames('propertyKey', FIRST_PROPERTY_KEY);
  readonly vertices: Spool;
  readonly edges: Spool;
  /** A vertex record for each id that an edge named before any vertex had it. */
  readonly ends: Spool;
  readonly warnings: string[] = [];
  /** By vertex index. */
  mentions = new Uint8Array(1024);
  vertexCount = 0;
  verticesWithoutId = 0;
  repeatedVertices = 0;
  edgeCount = 0;
  /** While it holds, no edge id can have been repeated. */
  edgeIdsAscend = true;
  /** The label of the vertices that only an edge list names. */
  impliedLabel = '';

  private ids = new IdTable();
  private lastEdgeId: number | bigint = Number.NEGATIVE_INFINITY;
  /** Finds a key that one edge has twice. */
  private readonly lastListOfKey = new Float64Array(MAX_NAME_ID + 1);
  private attributeLists = 0;
  private readonly body = new ByteWriter();
  private readonly attributes = new ByteWriter();

  constructor(
    file: ScratchFile,
    private readonly skipsRepeats: boolean,
    private readonly mostValueBytes: number,
    private readonly onProgress: () => Promise<void>,
  ) {
    this.vertices = new Spool(file);
    this.edges = new Spool(file);
    this.ends = new Spool(file);
  }

  startFile(name: string): void {
    this.places.startFile(name);
  }

  warn(message: string): void {
    if (this.warnings.length < MOST_WARNINGS) this.warnings.push(`${this.places.currentFile}: ${message}`);
  }

  vertex({ id, label, properties }: Vertex, line: number): void {
    const { body, attributes } = this;
    const place = this.places.ofLine(line);
    const index = id === null ? this.ids.nextIndex() : this.ids.indexOf(id);
    if (this.mention(index, Mention.declared) === Mention.declared) {
      this.repeatedVertices++;
      if (this.skipsRepeats) return;
      const advice = 'Pass --skip-existing to keep only the first.';
      throw new ShardwalkError('CONSTRAINT', `an earlier vertex has the id ${shownValue(id)} too. ${advice}`);
    }
    body.length = 0;
    for (const property of properties) {
      if (property.value === null) continue;
      this.writeProperty(body, property, place);
      attributes.length = 0;
      this.writeAttributes(attributes, property.id, property.properties, place);
      body.sized(attributes.buffer, 0, attributes.length);
    }
    writeVertexRecord(this.vertices.out, place, index, this.vertexLabels.numberOf(label, place), id, body);
    this.vertexCount++;
    if (id === null) this.verticesWithoutId++;
  }

  edge({ id, label, from, to, properties, impliedEndLabel }: FileEdge, line: number): void {
    const { body } = this;
    const place = this.places.ofLine(line);
    if (typeof id === 'number' || typeof id === 'bigint') {
      this.edgeIdsAscend &&= id > this.lastEdgeId;
      this.lastEdgeId = id;
    } else if (id !== null) this.edgeIdsAscend = false;
    const fromIndex = this.end(from, place, impliedEndLabel);
    const toIndex = this.end(to, place, impliedEndLabel);
    body.length = 0;
    this.writeAttributes(body, id, properties, place);
    writeEdgeRecord(this.edges.out, place, fromIndex, toIndex, this.edgeLabels.numberOf(label, place), body);
    this.edgeCount++;
  }

  /** Frees the id table once the files are read. Returns the number of vertex indexes. */
  forgetIds(): number {
    const { size } = this.ids;
    this.ids = new IdTable();
    return size;
  }

  async spill(): Promise<void> {
    for (const spool of [this.vertices, this.edges, this.ends]) await spool.spill(PIECE_BYTES);
  }

  async drain(): Promise<void> {
    await this.spill();
    await this.onProgress();
  }

  private end(id: Value, place: number, impliedLabel: string | undefined): number {
    const known = this.ids.size;
    const index = this.ids.indexOf(id);
    if (index === known) writeVertexRecord(this.ends.out, place, index, 0, id, undefined);
    if (impliedLabel !== undefined) this.impliedLabel = impliedLabel;
    if (index === known || impliedLabel !== undefined) {
      this.mention(index, impliedLabel === undefined ? Mention.edgeEnd : Mention.implied);
    }
    return index;
  }

  /** Returns what was known before. */
  private mention(index: number, mention: number): number {
    if (index >= this.mentions.length) this.mentions = grown(this.mentions, 2 * index);
    const before = this.mentions[index];
    if (mention > before) this.mentions[index] = mention;
    return before;
  }

  private writeAttributes(out: ByteWriter, id: Value, properties: readonly Property[], place: number): void {
    if (id !== null) {
      if (!Number.isInteger(id)) requireIdText(id);
      writeAttribute(out, ID_KEY, id);
    }
    this.attributeLists++;
    for (const property of properties) {
      if (property.value === null) continue;
      const key = this.writeProperty(out, property, place);
      if (this.lastListOfKey[key] === this.attributeLists) {
        throw new ShardwalkError('INVALID', `only a vertex can have several values of ${shownValue(property.key)}.`);
      }
      this.lastListOfKey[key] = this.attributeLists;
    }
  }

  /** Returns the key's number. */
  private writeProperty(out: ByteWriter, { key, value }: Property, place: number): number {
    const start = out.length;
    const number = this.keys.numberOf(key, place);
    writeAttribute(out, number, value);
    if (out.length - start > this.mostValueBytes) requireValueFits(key, value, this.mostValueBytes);
    return number;
  }
}
