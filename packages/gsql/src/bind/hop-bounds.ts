import { comparisonWithConstant } from '../bound/comparisons.ts';
import type { Block, Expr } from '../bound/tree.ts';
import { wholeOf } from '../values/numbers.ts';

/** For a test such as `LEN(EDGES(p)) < 4`, the fewest and the most hops that pass. */
function boundsOf(predicate: Expr, hops: number): [min: number, max: number] | undefined {
  const comparison = comparisonWithConstant(predicate);
  const count = wholeOf(comparison?.value);
  if (comparison?.subject.kind !== 'slot' || comparison.subject.slot !== hops || count === undefined) return undefined;
  const bounds: Record<string, [number, number]> = {
    '=': [count, count],
    '<': [0, count - 1],
    '<=': [0, count],
    '>': [count + 1, Infinity],
    '>=': [count, Infinity],
  };
  return bounds[comparison.name];
}

/** Moves the tests on a path's length into its quantifier, where they end the search instead of filtering it. */
export function tightenHopBounds({ relations, predicates }: Block): void {
  for (const relation of relations.filter((each) => each.kind === 'path')) {
    for (const predicate of [...predicates]) {
      const bounds = boundsOf(predicate, relation.path.hops);
      if (bounds === undefined) continue;
      relation.max = Math.max(0, Math.min(relation.max, bounds[1]));
      // Where no length is left, the test stays to refuse the shortest.
      if (Math.max(relation.min, bounds[0]) > Math.min(relation.max, bounds[1])) relation.max = relation.min;
      else {
        relation.min = Math.max(relation.min, bounds[0]);
        predicates.splice(predicates.indexOf(predicate), 1);
      }
    }
  }
}
