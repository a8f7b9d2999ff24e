import { realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { idText, NO_VERTEX, ShardwalkError, shownValue, type Value, type Vertex } from '@shardwalk/core';
import type { Graph } from '@shardwalk/engine';
import {
  type FileEdge,
  FileError,
  formatOfName,
  GRAPH_FORMATS,
  type GraphFormat,
  type GraphSink,
  localGraphFile,
  readGraphFiles,
  SavedFile,
  writeGraphFiles,
} from '@shardwalk/formats';
import type { IoRequest } from '@shardwalk/gremlin';
import { graphSource } from './export-graph.ts';

const MOST_EDGES = 1_000_000;
const EDGES_IN_A_BATCH = 10_000;

/** Gremlin's `io()`. Unlike an import it works inside the query's own transaction, on files that the router can reach. */
export async function runIo(directory: string, request: IoRequest, graph: Graph, signal: AbortSignal): Promise<void> {
  if (directory === '') {
    const advice = "Set io.directory on the router, or use 'shardwalk import' and 'shardwalk export'.";
    throw new ShardwalkError('FORBIDDEN', `io() is switched off. ${advice}`);
  }
  const format = formatOf(request);
  const path = await confinedPath(directory, request.file);
  if (request.mode === 'read') {
    const sink = new TransactionSink(graph, request.file, signal);
    await readGraphFiles([localGraphFile(path, request.file)], sink, { format });
    await sink.addEdges();
    return;
  }
  if (format === undefined || format === 'csv') {
    throw new ShardwalkError(
      'INVALID',
      'io() writes GraphSON (.json) or GraphML (.xml). Name the file so, or set IO.writer.',
    );
  }
  const file = new SavedFile(path, request.file);
  try {
    for await (const piece of writeGraphFiles(graphSource(graph), format)[0]) {
      signal.throwIfAborted();
      await file.write(piece);
    }
    await file.keep();
  } finally {
    await file.discard();
  }
}

function formatOf({ file, format: given }: IoRequest): GraphFormat | undefined {
  const named = given?.toLowerCase() ?? (file.endsWith('.kryo') ? 'gryo' : undefined);
  if (named === undefined) return formatOfName(file);
  const format = GRAPH_FORMATS.find((known) => named.includes(known));
  if (format !== undefined) return format;
  throw new ShardwalkError(
    'UNSUPPORTED',
    `io() does not know the format ${shownValue(named)}. Use GraphSON or GraphML.`,
  );
}

/** Links are followed first, so none leads out of the directory. */
async function confinedPath(directory: string, file: string): Promise<string> {
  const root = await realpath(directory).catch(() => {
    throw new ShardwalkError('NOT_FOUND', "The router's io.directory does not exist.");
  });
  const inside = (path: string): string => {
    const steps = relative(root, path);
    if (steps !== '' && steps.split(sep)[0] !== '..' && !isAbsolute(steps)) return path;
    throw new ShardwalkError(
      'FORBIDDEN',
      `io() reaches only files inside io.directory, and ${shownValue(file)} is not.`,
    );
  };
  const asked = inside(resolve(root, isAbsolute(file) ? relative(resolve(directory), file) : file));
  const real = await realpath(asked)
    .catch(async () => join(await realpath(dirname(asked)), basename(asked)))
    .catch(() => {
      throw new ShardwalkError('NOT_FOUND', `${file}: no such file.`);
    });
  return inside(real);
}

/** Adds vertices as they come, and edges once all their ends are there. */
class TransactionSink implements GraphSink {
  private vertices: Vertex[] = [];
  private readonly edges: (FileEdge & { line: number })[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly file: string,
    private readonly signal: AbortSignal,
  ) {}

  startFile(): void {}

  warn(): void {}

  vertex(vertex: Vertex): void {
    this.vertices.push(vertex);
  }

  edge(edge: FileEdge, line: number): void {
    if (this.edges.push({ ...edge, line }) <= MOST_EDGES) return;
    throw new ShardwalkError('LIMIT', `io() reads at most ${MOST_EDGES} edges. Use 'shardwalk import'.`);
  }

  async drain(): Promise<void> {
    this.signal.throwIfAborted();
    const drafts = this.vertices.map(({ id, label, properties }) => ({
      id,
      label,
      properties: properties.map(({ key, value, id, properties: meta }) => ({ key, value, id, meta })),
    }));
    this.vertices = [];
    if (drafts.length > 0) await this.graph.addVertices(drafts);
  }

  async addEdges(): Promise<void> {
    while (this.edges.length > 0) {
      this.signal.throwIfAborted();
      const batch = this.edges.splice(0, EDGES_IN_A_BATCH);
      const ends = batch.flatMap(({ from, to }) => [from, to]);
      let handles = await this.graph.resolveVertices(ends);
      const implied = new Map<string | undefined, { id: Value; label: string; properties: [] }>();
      for (const [at, id] of ends.entries()) {
        if (handles[at] !== NO_VERTEX) continue;
        const { impliedEndLabel: label, line } = batch[at >> 1];
        if (label === undefined) {
          const message = `the edge names the vertex ${shownValue(id)}, which is in neither the file nor the graph.`;
          throw new FileError(this.file, line, new ShardwalkError('INVALID', message));
        }
        implied.set(idText(id), { id, label, properties: [] });
      }
      if (implied.size > 0) {
        await this.graph.addVertices([...implied.values()]);
        handles = await this.graph.resolveVertices(ends);
      }
      await this.graph.addEdges(
        batch.map(({ id, label, properties }, at) => ({
          id,
          label,
          properties,
          outHandle: handles[2 * at],
          inHandle: handles[2 * at + 1],
        })),
      );
    }
  }
}
