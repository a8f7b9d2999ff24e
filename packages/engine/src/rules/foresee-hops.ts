import type { Foresight } from '../graph.ts';
import type { ExpandStep } from '../operators/adjacency/expand.ts';
import { rewriteEach } from '../plan/rule.ts';
import type { Plan, Step } from '../plan/step.ts';
import type { TraversalRule } from './context.ts';

const KEEP_EVERY_VERTEX: readonly string[] = ['merge', 'dedup', 'label', 'retain', 'barrier'];
const READ_PROPERTIES: readonly string[] = ['has', 'properties', 'propertyMap', 'field', 'token', 'detach'];

/** A step under a limit, or one that looks for certain neighbours, reads too little of its rows. */
function readsWholeRows(step: ExpandStep): boolean {
  return (step.among ?? step.towards ?? step.farEnd ?? step.firstBatchSize) === undefined;
}

function joined(left: Foresight | undefined, right: Foresight | undefined): Foresight | undefined {
  if (left === undefined || right === undefined) return left ?? right;
  const { direction = right.direction } = left;
  return {
    properties: left.properties || right.properties,
    direction: direction === (right.direction ?? direction) ? direction : 'both',
  };
}

function foreseeHop(step: ExpandStep, later: Plan): Foresight {
  const goesOn = step.to === 'vertex' && readsWholeRows(step) && !step.filter.conditions?.length;
  const beyond = goesOn ? foresee(later, false) : undefined;
  return { direction: step.direction, beyond: beyond && { ...beyond, labels: step.filter.labels } };
}

/** What `later` reads first of the vertices that enter it. Of `few`, even a row that is read in part is worth having. */
function foresee(later: Plan, few: boolean): Foresight | undefined {
  const index = later.findIndex(({ kind }) => !KEEP_EVERY_VERTEX.includes(kind));
  const step: Step | undefined = later[index];
  if (step === undefined) return undefined;
  if (READ_PROPERTIES.includes(step.kind)) return { properties: true };
  if (step.kind === 'expand') {
    if (few) return foreseeHop(step, later.slice(index + 1));
    return readsWholeRows(step) ? { direction: step.direction } : undefined;
  }
  if (step.kind === 'repeat') return few ? foresee(step.children[2], few) : undefined;
  if (step.kind === 'compute') return step.children?.map((child) => foresee(child, few)).reduce(joined, undefined);
  // A new edge reads its ends' labels.
  return few && later.some(({ kind }) => kind === 'addEdge') ? { properties: true } : undefined;
}

/** Tells a look-up or a hop what follows it, so that a storage node can send those of the rows that it holds too. */
export const foreseeHops: TraversalRule = {
  name: 'foresee-hops',
  apply(plan, { settings }) {
    if (!settings.get('query.batch.next-hop') || !settings.get('query.batch.enabled')) return plan;
    return rewriteEach(plan, (steps, index) => {
      const step = steps[index];
      const looksUp = step.kind === 'scan' && step.on === 'vertex' && (step.ids ?? step.filter.conditions)?.length;
      const hops = step.kind === 'expand' && step.to === 'vertex' && readsWholeRows(step);
      if (!(looksUp && !step.counts) && !hops) return undefined;
      const foresight = foresee(steps.slice(index + 1), !hops);
      return foresight && steps.with(index, { ...step, foresight });
    });
  },
};
