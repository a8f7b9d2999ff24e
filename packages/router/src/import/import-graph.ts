import { createHash, type Hash } from 'node:crypto';
import { tmpdir } from 'node:os';
import { Family, requireDeclared, type Settings, SYSTEM_OWNER, SystemFamily, schemaEntry } from '@shardwalk/core';
import { type GraphFile, type ReadOptions, readGraphFiles } from '@shardwalk/formats';
import type { GraphStore } from '../graph/graph-store.ts';
import { GraphScope } from '../graph/scope.ts';
import type { RowTransaction } from '../rows/row-store.ts';
import { EdgeChecks } from './edge-checks.ts';
import { EdgeRows } from './edge-rows.ts';
import { EntryOutput } from './entry-output.ts';
import type { Load, NameIds } from './load.ts';
import { choosePlacement, type Placement, placeVertices } from './place-vertices.ts';
import { isImported, MOST_WITNESSES, putReceipt } from './receipts.ts';
import { resolveVertices } from './resolve-vertices.ts';
import { ScratchFile } from './sort/spool.ts';
import { Mention, SpooledGraph } from './spooled-graph.ts';
import { addVertexRows } from './vertex-rows.ts';

export interface ImportOptions extends Omit<ReadOptions, 'declaredType'> {
  /** `community`, or any value of `ids.placement`, which is the default. */
  readonly placement?: string;
  /** Passes over elements whose ids are taken. */
  readonly skipExisting?: boolean;
  /** Loads files that were imported before. */
  readonly again?: boolean;
}

export interface ImportContext {
  readonly settings: Settings;
  readonly signal?: AbortSignal;
  progress?(message: string): void;
}

interface Counts {
  readonly vertices: number;
  readonly edges: number;
}

export interface ImportSummary extends Counts {
  readonly skipped: Counts;
  /** The same files were imported before, so nothing was done. */
  readonly repeated: boolean;
  readonly warnings: readonly string[];
  readonly elapsedMs: number;
}

const NOTHING: Counts = { vertices: 0, edges: 0 };
const LEAST_BUDGET_BYTES = 64 * 1024;

/** Whoever writes to an index, or to the members, also writes to one of these. An index's fill writes its progress. */
const FENCED_FAMILIES = [
  Family.vertex,
  Family.outEdges,
  Family.inEdges,
  Family.vertexIds,
  Family.edgeIds,
  SystemFamily.schema,
  SystemFamily.schemaJobs,
];

/**
 * Adds the files' elements to the graph in one commit. The files are read to a scratch file first, while the graph
 * goes on as usual. Other writers then wait while the elements are checked against it, sorted into rows, and staged.
 */
export async function importGraph(
  graphs: GraphStore,
  files: readonly GraphFile[],
  options: ImportOptions,
  context: ImportContext,
): Promise<ImportSummary> {
  const startedAtMs = performance.now();
  const { settings, signal } = context;
  const { placement: placementName, skipExisting = false, again, ...readOptions } = options;
  const placement = choosePlacement(graphs.strategies, settings, placementName);
  const file = new ScratchFile(settings.get('import.scratch-directory') || tmpdir(), signal);
  const progress = (step: string, done?: number, total = 1): void =>
    context.progress?.(done === undefined ? step : `${step}: ${Math.floor((100 * done) / Math.max(1, total))}%`);
  const cleanUp: (() => unknown)[] = [() => file.close()];
  try {
    const spooled: SpooledGraph = new SpooledGraph(file, skipExisting, settings.get('limits.value-bytes'), () => {
      const [vertices, edges] = [spooled.vertexCount, spooled.edgeCount].map((count) => count.toLocaleString('en'));
      progress(`Reading ${spooled.places.currentFile}: ${vertices} vertices and ${edges} edges so far`);
      return file.pause();
    });
    const types = new Map(Object.entries((await graphs.schema.describe(signal)).propertyKeys));
    const digest = await readFiles(files, spooled, { ...readOptions, declaredType: (key) => types.get(key)?.type });
    const indexCount = spooled.forgetIds();

    const fence = await graphs.rows.fence(FENCED_FAMILIES, signal);
    cleanUp.push(() => fence.release());
    const transaction = await fence.begin({ settings, signal });
    cleanUp.push(() => transaction.rollback());
    const lookups = await graphs.rows.begin({ settings, signal, readOnly: true });
    cleanUp.push(() => lookups.rollback());

    const graph = graphs.open(lookups, settings);
    const scope = new GraphScope(graphs, lookups, settings);
    const load: Load = {
      spooled,
      graph,
      scope,
      graphIsEmpty: (await graph.countVertices({})) === 0,
      schema: new GraphScope(graphs, transaction, settings).schema,
      partitionCount: graphs.partitionCount,
      skipExisting,
      handles: new Float64Array(indexCount),
      cuts: new Uint8Array(indexCount),
      file,
      budgetBytes: Math.max(LEAST_BUDGET_BYTES, settings.get('import.memory')),
      signal,
      progress,
    };
    const repeated = !again && (await isImported(lookups, digest));
    const counts = repeated ? { ...NOTHING, skipped: NOTHING } : await commit(load, placement, transaction, digest);
    await fence.release();
    progress('Committed. Waiting for storage to take it in');
    await untilReadable(graphs, context);
    return { ...counts, repeated, warnings: spooled.warnings, elapsedMs: Math.round(performance.now() - startedAtMs) };
  } finally {
    for (const step of cleanUp.reverse()) await step();
  }
}

/** A read waits for the nodes to apply the commit. The import has happened, so no failure here is its own. */
async function untilReadable(graphs: GraphStore, { settings, signal }: ImportContext): Promise<void> {
  await graphs.rows
    .transact({ settings, signal, readOnly: true }, (rows) => graphs.open(rows, settings).countVertices({}))
    .catch(() => undefined);
}

/** Returns a digest of what was read and how. Neither the files' names nor their order count. */
async function readFiles(files: readonly GraphFile[], spooled: SpooledGraph, options: ReadOptions): Promise<string> {
  const hashes = files.map(() => createHash('sha256'));
  async function* hashed({ bytes }: GraphFile, hash: Hash): AsyncGenerator<Uint8Array> {
    for await (const chunk of bytes) {
      hash.update(chunk);
      yield chunk;
    }
  }
  await readGraphFiles(
    files.map((file, index) => ({ name: file.name, bytes: hashed(file, hashes[index]) })),
    spooled,
    options,
  );
  const labels = [options.vertexLabel, options.edgeLabel];
  const parts = [labels, hashes.map((hash) => hash.digest('hex')).sort()];
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

async function commit(
  load: Load,
  placement: Placement,
  transaction: RowTransaction,
  digest: string,
): Promise<Counts & { skipped: Counts }> {
  const { spooled, schema, signal } = load;
  const { counters } = load.scope.parts;
  const existing = await resolveVertices(load);
  const vertices = spooled.vertexCount - existing;
  const names = await registerNames(load);
  await placeVertices(load, names, placement, vertices);

  const output = new EntryOutput(load, transaction.stage());
  if ((await addVertexRows(load, names, output)) && !schema.stored.hasIdsInGeneratedRange) {
    transaction.put(SystemFamily.schema, SYSTEM_OWNER, schemaEntry({ ...schema.stored, hasIdsInGeneratedRange: true }));
  }
  const firstSerial = await counters.reserve('edge', spooled.edgeCount, signal);
  const checks = new EdgeChecks(load, await counters.graphTag(signal), firstSerial);
  const edgeRows = new EdgeRows(load, names, output, checks, firstSerial);
  await edgeRows.addAll();
  await output.finish();

  const edges = edgeRows.added;
  const witnesses: number[] = [];
  for (let index = 0; edges === 0 && index < load.handles.length && witnesses.length < MOST_WITNESSES; index++) {
    if (spooled.mentions[index] !== Mention.existing) witnesses.push(load.handles[index]);
  }
  if (vertices + edges > 0) putReceipt(transaction, digest, { vertices: witnesses, edges: edgeRows.witnesses });
  // Storage would otherwise keep, for this snapshot, every page that the commit replaces.
  load.scope.rows.rollback();
  load.progress('Committing');
  await transaction.commit();
  return {
    vertices,
    edges,
    skipped: { vertices: existing + spooled.repeatedVertices, edges: spooled.edgeCount - edges },
  };
}

async function registerNames({ spooled, scope, schema, signal }: Load): Promise<NameIds> {
  const { names } = scope;
  const all = [spooled.vertexLabels, spooled.edgeLabels, spooled.keys];
  for (const { kind, uses } of all) {
    for (const { name, place } of uses) {
      try {
        requireDeclared(schema, kind, name, names.idOf(kind, name));
      } catch (error) {
        throw spooled.places.blame(place, error);
      }
    }
  }
  const [vertexLabels, edgeLabels, keys] = await Promise.all(
    all.map(async ({ kind, uses }) => {
      await names.register(
        kind,
        uses.map(({ name }) => name),
        signal,
      );
      const ids = Array.from({ length: uses[0]?.number ?? 0 }, (_, reserved) => reserved);
      return ids.concat(uses.map(({ name }) => names.idOf(kind, name) as number));
    }),
  );
  return { vertexLabels, edgeLabels, keys };
}
