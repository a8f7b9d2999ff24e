import { ValueMap } from '@shardwalk/core';
import { summarize, type Timing, timeMs } from '../harness/timing.ts';
import type { Runner } from './contender.ts';
import type { Workload } from './workloads.ts';

export interface Sides<T> {
  readonly peer: T;
  readonly ours: T;
}

const SIDES = ['peer', 'ours'] as const;
const FEWEST_INPUTS = 3;
/** JanusGraph's first write to each of its 32 partitions waits most of a second for a block of ids. */
const WARM_UP_WRITES = 2000;
const MOST_RUNS = 5000;

function plain(value: unknown): unknown {
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'object' || value === null) return value;
  const pairs = value instanceof Map || value instanceof ValueMap ? [...value] : Object.entries(value);
  return pairs.map(([key, item]) => [String(key), plain(item)]).sort();
}

/** Results in any order, whatever types a driver gives them. */
function canonical(results: readonly unknown[]): string {
  return results
    .map((result) => JSON.stringify(plain(result)))
    .sort()
    .join('\n');
}

/** Compares the answers, for as many inputs as fit the budget. Returns how many did. */
async function verify(workload: Workload, runners: Sides<Runner>, budgetMs: number): Promise<number> {
  const deadlineMs = performance.now() + budgetMs;
  let input = 0;
  for (; input < workload.inputs.length && (input < FEWEST_INPUTS || performance.now() < deadlineMs); input++) {
    const [peer, ours] = [canonical(await runners.peer(input)), canonical(await runners.ours(input))];
    if (peer === ours) continue;
    throw new Error(
      `The answers to '${workload.name}' differ for ${JSON.stringify(workload.inputs[input])}.\n` +
        `The peer's:\n${peer.slice(0, 400)}\nOurs:\n${ours.slice(0, 400)}`,
    );
  }
  return input;
}

/** Whole passes over the inputs, the two sides taking turns by pass, until the budget is spent. */
async function passes(runners: Sides<Runner>, inputCount: number, budgetMs: number): Promise<Sides<number[]>> {
  const samples: Sides<number[]> = { peer: [], ours: [] };
  const deadlineMs = performance.now() + budgetMs;
  do {
    for (const side of SIDES) {
      for (let input = 0; input < inputCount; input++) samples[side].push(await timeMs(() => runners[side](input)));
    }
  } while (performance.now() < deadlineMs && samples.peer.length < MOST_RUNS);
  return samples;
}

/** Checks the answers, warms both sides up, and then times them on the same inputs. Each phase gets `phaseMs`. */
export async function duel(workload: Workload, runners: Sides<Runner>, phaseMs: number): Promise<Sides<Timing>> {
  for (let run = 0; workload.writes && run < WARM_UP_WRITES; run++) {
    for (const side of SIDES) await runners[side](run % workload.inputs.length);
  }
  let inputCount = 0;
  const verifyingMs = await timeMs(async () => {
    inputCount = await verify(workload, runners, phaseMs);
  });
  // A slow workload has run long enough to be compiled while its answers were checked.
  if (verifyingMs < 2 * phaseMs) await passes(runners, inputCount, phaseMs);
  const { peer, ours } = await passes(runners, inputCount, phaseMs);
  return { peer: summarize(peer), ours: summarize(ours) };
}

/**
 * Runs the workloads again and again, always the one that has had least time, for thousands of requests in
 * all. A JVM needs that many before its request path is compiled.
 */
export async function warmUp(runners: readonly Runner[], inputCount: number, durationMs: number): Promise<void> {
  const spentMs = runners.map(() => 0);
  const deadlineMs = performance.now() + durationMs;
  for (let run = 0; runners.length > 0 && performance.now() < deadlineMs; run++) {
    const least = spentMs.indexOf(Math.min(...spentMs));
    spentMs[least] += await timeMs(() => runners[least](run % inputCount));
  }
}
