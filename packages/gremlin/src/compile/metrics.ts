import { double, type Value, ValueMap } from '@shardwalk/core';
import { type Plan, type Profiler, type Query, stepText } from '@shardwalk/engine';

const record = (fields: Record<string, Value>) => new ValueMap(Object.entries(fields));
const milliseconds = (elapsedMs: number) => double(Math.round(elapsedMs * 1000) / 1000);

interface Totals {
  elapsedMs: number;
  storageRounds: number;
  cacheHits: number;
}

/** A step's time and reads include its children's. They are added to `sum`. */
function metricsOf(plan: Plan, path: string, query: Query, wholeMs: number, sum: Totals): Value[] {
  return plan.map((step, index) => {
    const own = (query.profiler as Profiler).of(step);
    const totals: Totals = { elapsedMs: own.elapsedMs, storageRounds: own.storageRounds, cacheHits: own.cacheHits };
    const id = `${path}${index}`;
    const children: readonly Plan[] = step.children ?? [];
    const metrics = children.flatMap((child, at) => metricsOf(child, `${id}.${at}.`, query, wholeMs, totals));
    for (const key of ['elapsedMs', 'storageRounds', 'cacheHits'] as const) sum[key] += totals[key];
    return record({
      id,
      name: stepText(step, query),
      dur: milliseconds(totals.elapsedMs),
      counts: record({ traverserCount: BigInt(own.rows), elementCount: BigInt(Math.min(own.bulk, 2 ** 62)) }),
      annotations: record({
        percentDur: double(Math.round((1000 * totals.elapsedMs) / wholeMs) / 10),
        batches: BigInt(own.batches),
        storageRounds: BigInt(totals.storageRounds),
        cacheHits: BigInt(totals.cacheHits),
      }),
      metrics,
    });
  });
}

/** The result of `profile()`, in the shape that TinkerPop's drivers give to TraversalMetrics. */
export function traversalMetrics(plan: Plan, query: Query, elapsedMs: number): Value {
  const totals: Totals = { elapsedMs: 0, storageRounds: 0, cacheHits: 0 };
  const metrics = metricsOf(plan, '', query, elapsedMs, totals);
  return record({
    dur: milliseconds(elapsedMs),
    storageRounds: BigInt(totals.storageRounds),
    cacheHits: BigInt(totals.cacheHits),
    peakMemoryBytes: BigInt(Math.round(query.budget.peakBytes)),
    spilledBytes: BigInt(query.budget.spilledBytes),
    metrics,
  });
}
