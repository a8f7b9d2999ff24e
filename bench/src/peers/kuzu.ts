import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Bench } from '../harness/bench.ts';
import { alternate } from '../harness/timing.ts';
import type { Contender, Runner } from './contender.ts';
import type { Dataset } from './dataset.ts';
import { kuzuPackage } from './install.ts';
import type { Workload } from './workloads.ts';

interface KuzuResult {
  getAllSync(): Record<string, unknown>[];
  close(): void;
}

interface KuzuConnection {
  querySync(text: string): KuzuResult;
  prepareSync(text: string): unknown;
  executeSync(statement: unknown, parameters: object): KuzuResult;
  closeSync(): void;
}

interface KuzuModule {
  Database: new (path: string) => { closeSync(): void };
  Connection: new (database: unknown, threads: number) => KuzuConnection;
}

/** Only what the workloads use. Keys that repeat belong to vertices without edges, and get their number appended. */
function writeTables({ keys, vertexNumbers, starts, targets, edgeNumbers }: Dataset, directory: string): void {
  const seen = new Set<string>();
  const distinct = keys.map((key, vertex) => (seen.size < seen.add(key).size ? key : `${key}-${vertex}`));
  const edges = distinct.flatMap((key, vertex) =>
    Array.from(
      targets.subarray(starts[vertex], starts[vertex + 1]),
      (target, at) => `${key},${distinct[target]},${edgeNumbers[starts[vertex] + at]}\n`,
    ),
  );
  writeFileSync(
    join(directory, 'V.csv'),
    distinct.map((key, vertex) => `${key},${vertexNumbers[vertex] ?? ''}\n`).join(''),
  );
  writeFileSync(join(directory, 'E.csv'), edges.join(''));
}

function runnerOf(connection: KuzuConnection, text: string, { inputs }: Workload): Runner {
  const statement = connection.prepareSync(text);
  const parameters = inputs.map((input) =>
    Object.fromEntries(Object.entries(input).filter(([name]) => text.includes(`$${name}`))),
  );
  return (input) => {
    const result = connection.executeSync(statement, parameters[input]);
    const rows = result.getAllSync();
    result.close();
    return rows.map((row) => (Object.keys(row).length === 1 ? Object.values(row)[0] : row));
  };
}

export async function startKuzu(bench: Bench, dataset: Dataset): Promise<Contender> {
  const kuzu: KuzuModule = createRequire(import.meta.url)(kuzuPackage());
  const directory = bench.directory();
  writeTables(dataset, directory);
  const database = new kuzu.Database(join(directory, 'graph'));
  const connection = new kuzu.Connection(database, 1);
  bench.defer(() => database.closeSync());
  bench.defer(() => connection.closeSync());
  for (const statement of [
    'CREATE NODE TABLE V(key STRING PRIMARY KEY, number INT32)',
    'CREATE REL TABLE E(FROM V TO V, number INT32)',
    ...['V', 'E'].map((table) => `COPY ${table} FROM '${join(directory, `${table}.csv`)}' (header=false)`),
  ]) {
    connection.querySync(statement).close();
  }
  return {
    async prepare(workload) {
      const runners = workload.cypher.map((text) => runnerOf(connection, text, workload));
      if (runners.length <= 1) return runners[0];
      const timings = Object.values(await alternate({ ...runners } as Record<number, Runner>, { runs: 5 }));
      const quickestMs = Math.min(...timings.map(({ medianMs }) => medianMs));
      return runners[timings.findIndex(({ medianMs }) => medianMs === quickestMs)];
    },
  };
}
