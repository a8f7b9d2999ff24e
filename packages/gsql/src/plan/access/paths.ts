import type { Evaluator, Slot, Step } from '@shardwalk/engine';
import { call, conjunctsOf, slotExpr, substitute } from '../../bound/build.ts';
import { type Expr, identitySlots, type PathRelation, type VertexSlots } from '../../bound/tree.ts';
import { neededBy, providedBy, slotsOf } from '../../bound/walk.ts';
import { errorAt } from '../../errors.ts';
import { type Candidate, ChildInput, extended, withStep } from '../candidate.ts';
import { COST } from '../costs.ts';
import { evaluated, filtered, withValues } from '../evaluate.ts';
import { planBlock } from '../join-order.ts';
import { fieldsOf, ifNeeded, keptBy, type Need, NOTHING, type Shape, shapeOfField, withoutSlots } from '../need.ts';
import type { Planner, SearchGoal } from '../planner.ts';
import type { Access, Probe } from './access.ts';

/** Estimates stop growing at this length, by which they already say "too many". */
const MOST_ESTIMATED_HOPS = 8;
/** A search runs its hop about this often, on a share of the vertices each time. */
const HOP_RUNS = 8;

type Wanted = Expr | readonly [Expr, Shape];

/** Evaluates groups of expressions together, and gives each group's evaluators. */
function evaluatedInGroups<Name extends string>(
  planner: Planner,
  input: Candidate,
  groups: Record<Name, readonly (Wanted | undefined | false)[]>,
  need: Need,
): [Step[], Record<Name, Evaluator[]>] {
  const entries = Object.entries<readonly (Wanted | undefined | false)[]>(groups).map(
    ([name, group]) => [name, group.filter((each) => !!each)] as const,
  );
  const { steps, evaluators } = evaluated(
    planner,
    input,
    entries.flatMap(([, group]) => group),
    need,
  );
  return [
    steps,
    Object.fromEntries(entries.map(([name, group]) => [name, evaluators.splice(0, group.length)])) as Record<
      Name,
      Evaluator[]
    >,
  ];
}

function goalText(goal: SearchGoal | undefined): string {
  if (goal === undefined) return 'all paths';
  return `${goal.count === 1 ? '' : `${goal.count} `}${goal.weight ? 'cheapest' : 'shortest'} path${goal.count === 1 ? '' : 's'}${goal.keepsTies ? ' with ties' : ''}`;
}

export class PathAccess implements Access {
  readonly rows: number;
  readonly scan = undefined;
  /** Where one key may name several vertex rows: the row at each end, which must equal that of the end's variable. */
  readonly endRows: readonly Slot[];
  private readonly goal: SearchGoal | undefined;
  private readonly vertexCount: number;
  private readonly degree: number;
  private readonly pathsPerStart: number;
  private readonly labelSlot: Slot;
  private readonly hopPlans = new Map<string, Candidate>();

  constructor(
    private readonly planner: Planner,
    private readonly relation: PathRelation,
    private readonly predicates: readonly Expr[],
  ) {
    const { at, min, max, uniqueKeys, hops } = relation;
    // Where all the paths have one length, no path can stand in for another until its last hop.
    this.goal = min === max ? undefined : planner.goals.get(relation);
    if (
      this.goal === undefined &&
      max === Infinity &&
      !planner.settings.get('graphix.compiler.permit.unbounded-all-paths')
    ) {
      throw errorAt(
        at,
        'This would list every path of any length, which graphix.compiler.permit.unbounded-all-paths forbids',
      );
    }
    if (neededBy(relation).some((slot) => !hops.some(({ from }) => identitySlots(from).includes(slot)))) {
      throw errorAt(
        at,
        "The definitions of a path's vertices and edges cannot use the variables of a query",
        'UNSUPPORTED',
      );
    }
    this.endRows = uniqueKeys ? [] : relation.ends.map(() => planner.binder.slot('end'));
    this.labelSlot = planner.binder.slot('label');
    const { rows } = this.hopPlan(0, 1);
    const [edges] = hops[0].block.relations;
    const stored = edges.kind === 'edges' ? planner.estimates.edges(edges.labels, edges.slot) : undefined;
    this.vertexCount = stored?.destinations ?? planner.estimates.distinct(slotExpr(hops[0].to.key[0])) ?? 1000;
    this.degree = rows;
    let paths = 0;
    for (let length = Math.min(min, MOST_ESTIMATED_HOPS); length <= Math.min(max, MOST_ESTIMATED_HOPS); length++) {
      paths += rows ** length * (stored?.skew ?? 1) ** Math.max(0, length - 1);
    }
    this.pathsPerStart = this.goal ? Math.min(paths, this.vertexCount * this.goal.count) : paths;
    this.rows = this.vertexCount * this.pathsPerStart * planner.estimates.ofAll(predicates);
  }

  distinct(slot: Slot): number {
    return this.relation.ends.some(({ key }) => key[0] === slot) ? this.vertexCount : 1;
  }

  /** The predicates that go with `endRows`. */
  endRowTests(): Expr[] {
    return this.endRows.map((slot, end) => call('NOT', [call('!=', [slotExpr(slot), this.relation.ends[end].value])]));
  }

  /** The first slot of the key of the vertex from which a search would start. */
  startSlot(left: Candidate): Slot | undefined {
    return this.relation.ends[this.startOf(left)]?.key[0];
  }

  /** The index of the end, or -1 if neither is known. */
  private startOf({ provides }: Candidate): number {
    const isBound = ({ key, value }: VertexSlots): boolean =>
      [...key, ...slotsOf(value)].every((slot) => provides.has(slot));
    return this.relation.ends.findIndex(isBound);
  }

  probe({ left }: Probe): Candidate | undefined {
    const start = this.startOf(left);
    return start < 0 ? undefined : filtered(this.planner, this.searched(left, start), this.predicates);
  }

  private hopPlan(start: number, vertices: number): Candidate {
    const size = 4 ** Math.round(Math.log2(Math.max(1, vertices)) / 2);
    const { block, from } = this.relation.hops[start];
    const plan =
      this.hopPlans.get(`${start} ${size}`) ??
      planBlock(this.planner, block, new ChildInput(new Set(identitySlots(from)), size), { runs: HOP_RUNS });
    this.hopPlans.set(`${start} ${size}`, plan);
    return plan;
  }

  private searched(left: Candidate, start: number): Candidate {
    const { planner, relation } = this;
    const { path, min, max, directed, uniqueKeys } = relation;
    const [near, far, hop] = [relation.ends[start], relation.ends[1 - start], relation.hops[start]];

    const hasLabel = hop.to.label?.kind === 'slot';
    const keyOf = ({ label, key }: VertexSlots): Expr[] => [
      ...(hasLabel && label ? [label] : []),
      ...key.map(slotExpr),
    ];
    const isTargeted = left.provides.has(far.key[0]);
    const goal = this.goal?.endsEarly && !isTargeted ? undefined : this.goal;
    // Where the path may end at several labels and the vertex allows only one, the label is tested afterwards.
    const labelSlot = hasLabel && !isTargeted && far.label?.kind === 'constant' ? this.labelSlot : undefined;
    const endKey = isTargeted ? [] : [...(labelSlot === undefined ? [] : [labelSlot]), ...identitySlots(far)];

    const starts = Math.min(left.rows, this.vertexCount);
    const paths = starts * this.pathsPerStart * (goal && isTargeted ? 0.5 : 1);
    const visited = Math.min(
      this.vertexCount,
      Math.max(starts, max <= MOST_ESTIMATED_HOPS ? paths / Math.max(1, this.degree) : paths),
    );
    const hopPlan = this.hopPlan(start, visited);
    const rows = (left.rows * this.pathsPerStart) / (isTargeted ? this.vertexCount : 1);
    const cost = hopPlan.cost + paths * COST.pathHop * (goal ? 1 + this.degree / 4 : 1) + rows * COST.pathHop;

    const build = (need: Need): Step[] => {
      const shape = need.slots.get(path.slot);
      const vertexShape = uniqueKeys ? (path.stored ? undefined : shapeOfField(shape, 'Vertices')) : 'whole';
      const edgeShape = shapeOfField(shape, 'Edges');
      const edge = path.stored && 'slot' in hop.edge ? slotExpr(hop.edge.slot) : hop.edge;
      const navigation = planner.settings.get('graphix.semantics.navigation');
      const repeatsVertices = navigation.endsWith('-edges');
      const tracksEdges = repeatsVertices || (!uniqueKeys && navigation.endsWith('-anything'));
      const wantsEdges = edgeShape !== undefined && !(path.stored && fieldsOf(edgeShape)?.length === 0);
      const ofHop = {
        key: keyOf(hop.to),
        vertex: [vertexShape && ([hop.to.value, vertexShape] as const)],
        edge: [wantsEdges && ([edge, edgeShape] as const)],
        identity: tracksEdges ? [edge, hop.definition] : [],
        weight: [goal?.weight && substitute(goal.weight.value, new Map([[goal.weight.slot, hop.edge]]))],
      };
      const [child, fromHop] = evaluatedInGroups(planner, hopPlan, ofHop, NOTHING);
      const rest = withoutSlots(need, path.slot, path.hops, ...endKey, ...this.endRows);
      const ofInput = {
        key: keyOf(near),
        vertex: [vertexShape && ([near.value, vertexShape] as const)],
        target: isTargeted ? keyOf(far) : [],
      };
      const [before, fromInput] = evaluatedInGroups(planner, left, ofInput, rest);
      const step = {
        kind: 'rowPaths',
        keep: keptBy(rest),
        children: [child],
        hop: {
          from: identitySlots(hop.from),
          key: fromHop.key,
          vertex: fromHop.vertex[0],
          edge: fromHop.edge[0],
          edgeIdentity: tracksEdges ? fromHop.identity : undefined,
          weight: fromHop.weight[0],
        },
        start: { key: fromInput.key, vertex: fromInput.vertex[0] },
        target: isTargeted ? fromInput.target : undefined,
        min,
        max,
        directed,
        uniqueKeys,
        repeatsVertices,
        goal,
        endKey: endKey.map((slot) => ifNeeded(need, slot)),
        endVertex: this.endRows[1 - start],
        hops: ifNeeded(need, path.hops),
        path: shape && { slot: path.slot, stored: path.stored, backward: start === 1 },
        firstBatchSize: need.expected,
      } as const;
      return withStep(before, step, rows, () => {
        const bounds = `{${min},${max === Infinity ? '' : max}}`;
        return `search ${goalText(goal)} ${relation.name}${bounds} from ${planner.text(near.value)} to ${isTargeted ? 'the known ' : ''}${planner.text(far.value)}`;
      });
    };
    const provides = [...providedBy(relation), ...endKey, ...this.endRows.slice(1 - start, 2 - start)];
    const found = extended(left, { rows, cost, provides, build });
    const ended = uniqueKeys ? found : withValues(planner, found, new Map([[this.endRows[start], near.value]]));
    return filtered(
      planner,
      ended,
      labelSlot === undefined || !far.label ? [] : conjunctsOf(call('=', [slotExpr(labelSlot), far.label])),
    );
  }
}
