import type { Call } from './calls.ts';

const SPREADING = new Set(
  'out in both to outV inV bothV toV values properties unfold flatMap coalesce mergeV mergeE'.split(' '),
);
const GATHERING = new Set(
  'barrier order dedup limit range skip tail sample count sum mean min max fold group groupCount tree aggregate cap discard'.split(
    ' ',
  ),
);
const BARRIER_SIZE = 2500;

function spreads({ name, args }: Call, index: number, next: Call | undefined): boolean {
  if (name !== 'V' && name !== 'E') return SPREADING.has(name);
  return index > 0 || args.length >= 5 || (args.length === 0 && next?.name.startsWith('has') !== true);
}

/**
 * A sack with a merge operator shows where traversers merge. So they merge where TinkerPop puts its lazy barriers:
 * after each step that spreads them but the first, until one has a label.
 */
export function withSackBarriers(calls: readonly Call[]): readonly Call[] {
  let hasSpread = false;
  let hasLabel = false;
  return calls.flatMap((call, index) => {
    const next = calls.at(index + 1);
    const isSpreading = spreads(call, index, next);
    const merges = isSpreading && hasSpread && !hasLabel && next !== undefined && !GATHERING.has(next.name);
    hasSpread ||= isSpreading;
    hasLabel ||= call.labels.length > 0;
    return merges
      ? [
          { ...call, labels: [] },
          { name: 'barrier', args: [BARRIER_SIZE], modulators: [], labels: call.labels },
        ]
      : [call];
  });
}
