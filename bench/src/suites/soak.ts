import { setTimeout as delay } from 'node:timers/promises';
import type { Database } from '@shardwalk/cli';
import { powerLawGraph, seededRandom } from '../data/graphs.ts';
import type { Bench } from '../harness/bench.ts';
import { clustered, load } from '../harness/graphs.ts';
import { peakMemoryMiB, residentMemoryMiB } from '../harness/memory.ts';
import { summarize } from '../harness/timing.ts';

const CLIENTS = 8;
/** A steady rate, so that the load does not depend on what else the machine is doing. */
const PAUSE_MS = 100;
const SAMPLES = 120;

/** The writes undo each other, so the graph stays one size and any growth is the processes' own. */
const MIX = [
  ...Array<string>(3).fill('g.V(a).valueMap()'),
  ...Array<string>(3).fill("g.V(a).out().limit(100).values('name')"),
  'g.V(a).out().limit(20).out().dedup().count()',
  "g.V(a).out('knows').hasId(b)",
  "g.V(a).property('age', b)",
  "g.V(a).sideEffect(outE('visited').drop()).as('a').V(b).addE('visited').from('a').count()",
];

async function client(database: Database, seed: number, vertexCount: number, isOver: () => boolean): Promise<number> {
  const random = seededRandom(seed);
  let done = 0;
  for (; !isOver(); done++) {
    const [a, b] = [random(), random()].map((share) => Math.floor(share * vertexCount));
    await database.query(MIX[done % MIX.length], { parameters: { a, b } });
    await delay(PAUSE_MS);
  }
  return done;
}

export default async function soak(bench: Bench): Promise<void> {
  const durationMs = (bench.quick ? 1 : 30) * 60_000;
  const graph = powerLawGraph({ edges: bench.quick ? 100_000 : 2_000_000 });
  const { cluster, database } = await clustered(bench, { storage: 1 });
  await load(bench, database, graph);
  // Caches that are still filling would look like a leak.
  for (const text of ["g.V().values('name').count()", 'g.V().out().dedup().count()']) await database.query(text);
  const children = [...cluster.routers, ...cluster.storage, ...cluster.nats];
  const samples = children.map((): number[] => []);
  const sampler = setInterval(() => {
    for (const [at, { pid }] of children.entries()) samples[at].push(residentMemoryMiB(pid));
  }, durationMs / SAMPLES);
  bench.defer(() => clearInterval(sampler));
  const endMs = performance.now() + durationMs;
  const counts = await Promise.all(
    Array.from({ length: CLIENTS }, (_, seed) =>
      client(database, seed, graph.vertexCount, () => performance.now() > endMs),
    ),
  );
  bench.report(
    'queries, a fifth of them writes',
    counts.reduce((sum, count) => sum + count),
    'in all',
  );
  for (const [at, { pid, plan }] of children.entries()) {
    const sixth = Math.floor(samples[at].length / 6);
    const mediansMiB = [0, 1, 2, 3, 4, 5].map(
      (part) => summarize(samples[at].slice(part * sixth, (part + 1) * sixth)).medianMs,
    );
    bench.note(`${plan.name}, MiB in each sixth of the run: ${mediansMiB.map(Math.round).join(', ')}`);
    bench.report(`${plan.name}: memory in the last sixth, over the fourth`, mediansMiB[5] / mediansMiB[3], 'x', {
      atMost: 1.1,
    });
    bench.report(`${plan.name}: peak memory`, peakMemoryMiB(pid), 'MiB', { atMost: 1024 });
  }
}
