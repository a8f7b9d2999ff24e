import { type Bench, shortNumber } from '../harness/bench.ts';
import { geometricMean, summarize, type Timing } from '../harness/timing.ts';
import { startArrayLoop } from './array-loop.ts';
import type { Contender, Runner, StartContender } from './contender.ts';
import { type Dataset, type DatasetName, makeDataset } from './dataset.ts';
import { duel, type Sides, warmUp } from './duel.ts';
import { startOnBerkeley, startOnCassandra } from './janusgraph.ts';
import { startKuzu } from './kuzu.ts';
import { duelOnMix } from './mix.ts';
import { startEmbedded, startProcesses, startServe } from './shardwalk.ts';
import { INPUT_COUNT, type Workload, workloadsOf } from './workloads.ts';

const ALL_DATASETS: readonly DatasetName[] = ['air-routes', 'power-law', 'hub'];

const PAIRINGS: Readonly<Record<string, Sides<StartContender> & { readonly datasets: readonly DatasetName[] }>> = {
  'janusgraph-cassandra': { peer: startOnCassandra, ours: startProcesses, datasets: ALL_DATASETS },
  'janusgraph-berkeley': { peer: startOnBerkeley, ours: startServe, datasets: ALL_DATASETS },
  kuzu: { peer: startKuzu, ours: startEmbedded, datasets: ALL_DATASETS },
  array: { peer: startArrayLoop, ours: startEmbedded, datasets: ['air-routes', 'power-law'] },
};

export const PEER_NAMES = Object.keys(PAIRINGS);

/** Each ratio is the peer's median time over ours. */
export interface Comparison {
  readonly peer: string;
  readonly geomean: number;
  readonly worst: number;
}

function printRow(name: string, cells: readonly string[]): void {
  console.log(`${name.padEnd(38)}${cells.map((cell) => cell.padStart(13)).join('')}`);
}

async function compareOn(
  bench: Bench,
  dataset: Dataset,
  contenders: Sides<Contender>,
  only: RegExp,
): Promise<number[]> {
  const ratios: number[] = [];
  const wanted = (name: string): boolean => only.test(`${dataset.name}: ${name}`);
  const record = (name: string, { peer, ours }: Sides<Timing>): void => {
    const ratio = peer.medianMs / ours.medianMs;
    ratios.push(ratio);
    printRow(
      `${dataset.name}: ${name}`,
      [peer.medianMs, peer.p99Ms, ours.medianMs, ours.p99Ms, ratio].map(shortNumber),
    );
  };
  const { peer, ours } = contenders;
  // Loading air-routes would only time the JVM's warm-up.
  if (peer.importMs !== undefined && ours.importMs !== undefined && dataset.name !== 'air-routes' && wanted('import')) {
    record('import', { peer: summarize([peer.importMs]), ours: summarize([ours.importMs]) });
  }
  const duels: { workload: Workload; runners: Sides<Runner> }[] = [];
  for (const workload of workloadsOf(dataset).filter(({ name }) => wanted(name))) {
    const peerRunner = await peer.prepare(workload);
    const ourRunner = peerRunner && (await ours.prepare(workload));
    if (peerRunner !== undefined && ourRunner !== undefined)
      duels.push({ workload, runners: { peer: peerRunner, ours: ourRunner } });
  }
  const warmUpMs = peer.peakMemoryMiB === undefined ? 2000 : bench.quick ? 25_000 : 50_000;
  const reads = duels.filter(({ workload }) => !workload.writes);
  for (const phase of [reads.filter(({ workload }) => workload.isQuick), reads]) {
    const runnersOf = (side: 'peer' | 'ours'): Runner[] => phase.map(({ runners }) => runners[side]);
    await warmUp(runnersOf('peer'), INPUT_COUNT, warmUpMs);
    await warmUp(runnersOf('ours'), INPUT_COUNT, warmUpMs / 2);
  }
  for (const { workload, runners } of duels)
    record(workload.name, await duel(workload, runners, bench.quick ? 1000 : 2500));
  if (peer.peakMemoryMiB === undefined || ours.peakMemoryMiB === undefined) return ratios;
  if (dataset.name === 'power-law' && wanted('90/10 mix')) {
    record('90/10 mix, 32 clients', await duelOnMix(contenders, dataset, bench.quick ? 20 : 60));
  }
  printRow(`${dataset.name}: peak memory, MiB`, [
    shortNumber(peer.peakMemoryMiB()),
    '',
    shortNumber(ours.peakMemoryMiB()),
  ]);
  return ratios;
}

/** `only` picks rows by "dataset: workload". */
export async function compareWithPeer(bench: Bench, peer: string, only: RegExp): Promise<Comparison> {
  if (!PEER_NAMES.includes(peer))
    throw new Error(`There is no peer '${peer}'. The peers are ${PEER_NAMES.join(', ')}.`);
  const pairing = PAIRINGS[peer];
  const ratios: number[] = [];
  printRow('Times in ms', ['peer median', 'peer p99', 'our median', 'our p99', 'ratio']);
  const named = pairing.datasets.filter((name) => only.source.includes(name));
  for (const name of named.length > 0 ? named : pairing.datasets) {
    const dataset = await makeDataset(bench, name);
    if (dataset === undefined) {
      bench.note(`${name} is absent (see AIR_ROUTES_DIR), so it is left out.`);
      continue;
    }
    bench.note(`Loading ${name}`);
    // Ours first, so that its import does not compete with the peer's compaction and start-up.
    const ours = await pairing.ours(bench, dataset);
    ratios.push(...(await compareOn(bench, dataset, { ours, peer: await pairing.peer(bench, dataset) }, only)));
    await bench.cleanUp();
  }
  if (ratios.length === 0) throw new Error(`No workload matches '${only.source}'.`);
  const comparison = { peer, geomean: geometricMean(ratios), worst: Math.min(...ratios) };
  printRow('Geometric mean', ['', '', '', '', shortNumber(comparison.geomean)]);
  printRow('Worst', ['', '', '', '', shortNumber(comparison.worst)]);
  return comparison;
}
