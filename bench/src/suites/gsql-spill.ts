import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { insertRows } from '../data/shop.ts';
import type { Bench } from '../harness/bench.ts';
import { CACHES_OFF, embedded } from '../harness/graphs.ts';
import { timeMs } from '../harness/timing.ts';

const MIB = 2 ** 20;
const JOIN =
  'FROM Lefts l JOIN Rights r ON l.partner /*+hashjoin*/ = r.partner SELECT VALUE [COUNT(*), MAX(l.text || r.text)]';

/** The most heap that stays reachable while `work` runs, above what was before. */
async function peakLiveHeapMiB(work: () => Promise<unknown>): Promise<number> {
  setFlagsFromString('--expose-gc');
  const collect: () => void = runInNewContext('gc');
  const liveBytes = (): number => {
    collect();
    return process.memoryUsage().heapUsed;
  };
  const before = liveBytes();
  let peak = before;
  let timer: NodeJS.Timeout;
  const sample = (): void => {
    const startMs = performance.now();
    peak = Math.max(peak, liveBytes());
    // Collecting a large heap takes long, and must leave the work time to run.
    timer = setTimeout(sample, Math.max(40, 2 * (performance.now() - startMs)));
  };
  sample();
  await work().finally(() => clearTimeout(timer));
  return (peak - before) / MIB;
}

export default async function spill(bench: Bench): Promise<void> {
  const database = await embedded(bench, CACHES_OFF);
  const rows = bench.quick ? 60_000 : 300_000;
  await database.query('CREATE DATASET Lefts PRIMARY KEY id; CREATE DATASET Rights PRIMARY KEY id', {
    language: 'gsql',
  });
  for (const dataset of ['Lefts', 'Rights']) {
    await insertRows(database, dataset, rows, (id) => ({
      id,
      partner: (id * 7919) % rows,
      text: String(id).padEnd(400, dataset),
    }));
  }
  const run = (text: string, budgetBytes: number): Promise<unknown[]> => {
    const settings = { 'compiler.joinmemory': budgetBytes, 'query.memory-budget': '4GB', 'query.timeout-ms': 600_000 };
    return database.query(text, { language: 'gsql', settings }).toArray();
  };
  const usage = async (budgetBytes: number): Promise<number[]> => {
    const plan = String(await run(`EXPLAIN ANALYZE ${JOIN}`, budgetBytes));
    return ['held', 'spilled'].map((what) => Number(new RegExp(`${what} (\\d+) bytes`).exec(plan)?.[1] ?? 0));
  };
  const ampleBytes = 2048 * MIB;
  const [tableBytes] = await usage(ampleBytes);
  const budgetBytes = Math.floor(tableBytes / 10);
  const [heldBytes, spilledBytes] = await usage(budgetBytes);
  const answers: string[] = [];
  const timed = (bytes: number): Promise<number> => timeMs(async () => answers.push(String(await run(JOIN, bytes))));
  const [ampleMs, tightMs] = [await timed(ampleBytes), await timed(budgetBytes)];
  if (answers[0] !== answers[1]) throw new Error('Spilling changed the answer');

  bench.report('hash table, with no bound', tableBytes / MIB, 'MiB');
  bench.report('budget', budgetBytes / MIB, 'MiB');
  bench.report('spilled', spilledBytes / MIB, 'MiB');
  bench.report("most held / budget, by the join's account", heldBytes / budgetBytes, 'x', { atMost: 1 });
  const scanMiB = await peakLiveHeapMiB(() => run('FROM Lefts l SELECT VALUE MAX(l.text || l.partner)', budgetBytes));
  const tightMiB = await peakLiveHeapMiB(() => run(JOIN, budgetBytes));
  bench.report('live heap of a scan alone', scanMiB, 'MiB');
  bench.report('live heap with no bound', await peakLiveHeapMiB(() => run(JOIN, ampleBytes)), 'MiB');
  bench.report('live heap under the budget', tightMiB, 'MiB');
  bench.report('live heap beyond that of a scan / budget', ((tightMiB - scanMiB) * MIB) / budgetBytes, 'x', {
    atMost: 1,
  });
  bench.report('time under the budget / time with no bound', tightMs / ampleMs, 'x');
}
