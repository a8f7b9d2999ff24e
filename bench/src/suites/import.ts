import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { powerLawGraph, writeGraphCsv } from '../data/graphs.ts';
import type { Bench } from '../harness/bench.ts';
import { SHARDWALK } from '../harness/graphs.ts';
import { timeMs } from '../harness/timing.ts';

/** Runs the command from its start to its exit, by when the graph is in RocksDB. */
async function measure(bench: Bench, edges: number, placement: string): Promise<number> {
  const directory = bench.directory();
  const files = await writeGraphCsv(powerLawGraph({ edges }), directory);
  const [probe, peak] = ['probe.mjs', 'peak'].map((name) => join(directory, name));
  writeFileSync(
    probe,
    `import { writeFileSync } from 'node:fs';
     process.on('exit', () => writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS)));`,
  );
  const command = [SHARDWALK, 'import', ...files, '--placement', placement, '--data', join(directory, 'graph')];
  const elapsedMs = await timeMs(() =>
    promisify(execFile)(process.execPath, ['--import', pathToFileURL(probe).href, ...command]),
  );
  const peakMiB = Number(readFileSync(peak, 'utf8')) / 1024;
  await bench.cleanUp();

  const name = `${edges.toLocaleString('en')} edges, ${placement}`;
  bench.report(`${name}: time`, elapsedMs / 1000, 's');
  bench.report(`${name}: speed`, edges / (elapsedMs / 1000), 'edges/s');
  bench.report(`${name}: peak memory of the process`, peakMiB, 'MiB', { atMost: 1024 });
  return elapsedMs;
}

export default async function importAtScale(bench: Bench): Promise<void> {
  const edges = bench.quick ? 200_000 : 2_000_000;
  const smallMs = await measure(bench, edges, 'random');
  const largeMs = await measure(bench, 10 * edges, 'random');
  bench.report('time for ten times the edges', largeMs / smallMs, 'x', { atMost: 12 });
  await measure(bench, 10 * edges, 'community');
}
