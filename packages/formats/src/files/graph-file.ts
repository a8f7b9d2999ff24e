import { type Property, ShardwalkError, type Value, type Vertex } from '@shardwalk/core';

export const GRAPH_FORMATS = ['csv', 'graphml', 'graphson'] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

/** A file as it was saved: in any encoding, and perhaps compressed. It is read once, from start to end. */
export interface GraphFile {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** Each of these settles something that a reader otherwise finds out from the file, or refuses to guess. */
export interface ReadOptions {
  readonly format?: GraphFormat;
  readonly encoding?: string;
  /** One character. A space stands for any run of spaces and tabs. */
  readonly delimiter?: string;
  readonly decimal?: 'point' | 'comma';
  readonly dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** The first of the hundred years that two digits can mean. */
  readonly centuryStart?: number;
  /** Whether an edge list's first row names its columns. */
  readonly header?: boolean;
  /** Lines to pass over at the start of each table. */
  readonly skipLines?: number;
  /** Keeps the property keys of a header in capitals as they are. */
  readonly keepKeyCase?: boolean;
  /** Cells that mean "no value", such as `NULL`. */
  readonly nullValues?: readonly string[];
  /** The labels of elements that have none in the file. */
  readonly vertexLabel?: string;
  readonly edgeLabel?: string;
  /** The schema's type for a key, which a column takes when its header names none. */
  readonly declaredType?: (key: string) => string | undefined;
}

export interface FileEdge {
  /** Null where the file gives none. */
  readonly id: Value;
  readonly label: string;
  readonly from: Value;
  readonly to: Value;
  readonly properties: readonly Property[];
  /** Set by edge lists, whose ends need no declaration: the label of an end that nothing else declares. */
  readonly impliedEndLabel?: string;
}

/** Takes elements in the file's order. A reader puts the file and line before the message of whatever it throws. */
export interface GraphSink {
  startFile(name: string): void;
  vertex(vertex: Vertex, line: number): void;
  edge(edge: FileEdge, line: number): void;
  warn(message: string): void;
  /** Awaited between pieces of a file, so that the sink can do its I/O and hold the reader back. */
  drain(): Promise<void>;
}

/** One format's reader. It is given the text in pieces, the first of which is long enough to show the file's habits. */
export interface TextParser {
  /** The line being read, for errors. */
  readonly line: number | undefined;
  write(text: string): void;
  end(): void;
}

export const DEFAULT_VERTEX_LABEL = 'vertex';
export const DEFAULT_EDGE_LABEL = 'edge';

/** The longest row of a table, or element of a GraphML file. It bounds what one unclosed quote can cost. */
export const MAX_ROW_CHARS = 32 * 2 ** 20;

export function fault(cause: string): ShardwalkError {
  return new ShardwalkError('INVALID', cause);
}

/** A fault that already names its place. */
export class FileError extends ShardwalkError {
  constructor(file: string, line: number | undefined, cause: ShardwalkError) {
    super(cause.code, `${file}${line === undefined ? '' : `:${line}`}: ${cause.message}`, { cause });
  }
}

const MOST_QUOTED_CHARS = 60;

/** A file's text for a message: short, and with nothing that a terminal would obey. */
export function quote(text: string): string {
  const short = text.length > MOST_QUOTED_CHARS ? `${text.slice(0, MOST_QUOTED_CHARS)}…` : text;
  return `'${short.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`;
}

export function countLineBreaks(text: string, from = 0, to = text.length): number {
  let count = 0;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) count++;
  }
  return count;
}

/** An edge, seen from one vertex of a batch. */
export interface IncidentEdge {
  /** The vertex's index in its batch. */
  readonly vertex: number;
  readonly id: Value;
  readonly label: string;
  /** The id of the other end. */
  readonly neighbour: Value;
  readonly properties: readonly Property[];
}

export interface VertexBatch {
  readonly vertices: readonly Vertex[];
  /** In order of vertex, and grouped by label. Without `neighbours` those ids are null, which saves reading them. */
  edges(direction: 'out' | 'in', neighbours: boolean): AsyncIterable<readonly IncidentEdge[]>;
}

/** One snapshot of a graph. Writers may go through it several times. */
export type GraphSource = () => AsyncIterable<VertexBatch>;
