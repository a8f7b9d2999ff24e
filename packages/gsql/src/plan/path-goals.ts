import type { Slot } from '@shardwalk/engine';
import { isLength, knownFields } from '../bound/build.ts';
import type { Aggregate, Block, BoundQuery, Expr, PathRelation } from '../bound/tree.ts';
import { hasSubquery, isVolatile, laterExprs, relationExprs, slotsOf, visitDeep } from '../bound/walk.ts';
import { wholeOf } from '../values/numbers.ts';
import type { Planner, SearchGoal } from './planner.ts';

/*
 * A path pattern means every path. This finds the queries that cannot tell all the paths between two vertices from the
 * best few, so that the search may stop early. Anything that it does not recognise keeps every path.
 */

export type Take = 'array' | 'first' | 'exists';

/** The best paths, by a measure. Without one, any will do. */
interface Demand {
  readonly count: number;
  readonly keepsTies: boolean;
  readonly measure: Measure | undefined;
}

type Measure = 'hops' | NonNullable<SearchGoal['weight']>;

/** How the expressions of one query refer to the path. */
interface PathView {
  readonly lets: ReadonlyMap<Slot, Expr>;
  isPath(expr: Expr): boolean;
  isHops(expr: Expr): boolean;
  /** Undefined to look at its parts. */
  mentions(part: Expr): boolean | undefined;
}

const ANY_PATH: Demand = { count: 1, keepsTies: false, measure: undefined };

function constantCount(bound: Expr | undefined, otherwise: number): number {
  return bound === undefined ? otherwise : ((bound.kind === 'constant' ? wholeOf(bound.value) : undefined) ?? Infinity);
}

/** How many of its sorted rows a query looks at. */
export function rowsWanted({ offset, limit }: BoundQuery, take: Take): number {
  return constantCount(offset, 0) + Math.min(constantCount(limit, Infinity), take === 'array' ? Infinity : 1);
}

export function ignoresRepeats({ name, distinct }: Aggregate): boolean {
  return distinct || name === 'MIN' || name === 'MAX';
}

function mentions(view: PathView, exprs: readonly Expr[], followed = new Set<Slot>()): boolean {
  let found = false;
  visitDeep(exprs, (part) => {
    const answer = view.mentions(part);
    const isNew = part.kind === 'slot' && followed.size < followed.add(part.slot).size;
    const definition = isNew ? view.lets.get(part.slot) : undefined;
    // A value that differs from row to row tells repeated rows apart, as the path would.
    found ||=
      answer ?? (definition ? mentions(view, [definition], followed) : part.kind === 'call' && isVolatile(part));
    return !found && answer === undefined;
  });
  return found;
}

function resolved(view: PathView, expr: Expr): Expr {
  const definition = expr.kind === 'slot' ? view.lets.get(expr.slot) : undefined;
  return definition === undefined ? expr : resolved(view, definition);
}

function isPartOfPath(view: PathView, given: Expr, ...names: string[]): boolean {
  const expr = resolved(view, given);
  return expr.kind === 'field' && names.includes(expr.name) && view.isPath(resolved(view, expr.of));
}

/** Reads `(FROM EDGES(p) e SELECT VALUE SUM(cost))[0]` and `ARRAY_SUM((FROM EDGES(p) e SELECT VALUE cost))`. */
function weightOf(view: PathView, expr: Expr): Measure | undefined {
  const sums = expr.kind === 'call' && expr.name === 'ARRAY_SUM';
  const subquery = sums ? resolved(view, expr.operands[0]) : expr;
  if (subquery.kind !== 'subquery' || subquery.take !== (sums ? 'array' : 'first')) return undefined;
  const { block, grouping, after, result, distinct, limit, offset } = subquery.query;
  const [edges, other] = block.relations;
  if (edges?.kind !== 'unnest' || other || !isPartOfPath(view, edges.source, 'Edges')) return undefined;
  if (block.predicates.length + after.predicates.length > 0 || distinct || limit || offset || sums === !!grouping)
    return undefined;
  const sum = grouping?.aggregates.find(({ slot }) => result.kind === 'slot' && result.slot === slot);
  if (grouping && (grouping.keys.size > 0 || sum?.name !== 'SUM' || sum.distinct)) return undefined;
  const value = sum?.operand ?? result;
  const isOfEdge =
    !hasSubquery(value) && !isVolatile(value) && [...slotsOf(value)].every((slot) => slot === edges.slot);
  return isOfEdge ? { slot: edges.slot, value } : undefined;
}

/** The measure of the path with which the expression rises. */
function measureOf(view: PathView, given: Expr): Measure | undefined {
  const expr = resolved(view, given);
  if (view.isHops(expr)) return 'hops';
  if (expr.kind !== 'call') return undefined;
  const { name, operands } = expr;
  if (isLength(name)) return isPartOfPath(view, operands[0], 'Edges', 'Vertices') ? 'hops' : undefined;
  if (name === 'ABS') {
    const inner = resolved(view, operands[0]);
    return view.isHops(inner) || (inner.kind === 'call' && isLength(inner.name))
      ? measureOf(view, inner)
      : weightOf(view, inner);
  }
  const own = operands.filter((operand) => mentions(view, [operand]));
  return own.length === 1 && (name === '+' || (name === '-' && own[0] === operands[0]))
    ? measureOf(view, own[0])
    : undefined;
}

function combined(demands: readonly (Demand | undefined)[]): Demand | undefined {
  if (!demands.every((demand) => demand !== undefined)) return undefined;
  const measures = [...new Set(demands.flatMap(({ measure }) => measure ?? []))];
  if (new Set(measures.map((measure) => (measure === 'hops' ? measure : measure.slot))).size > 1) return undefined;
  const count = Math.max(1, ...demands.map((demand) => demand.count));
  return { count, keepsTies: demands.some(({ keepsTies }) => keepsTies), measure: measures[0] };
}

function demandOfRows(query: BoundQuery, view: PathView, take: Take): Demand | undefined {
  const keys = query.order.filter(({ value }) => mentions(view, [value]));
  const isUnseen = keys.length === 0 && !mentions(view, [query.result]);
  if (query.distinct && isUnseen) return ANY_PATH;
  const count = rowsWanted(query, take);
  if (count === Infinity || (query.distinct && count > 1)) return undefined;
  if (take === 'exists' || keys.length === 0) return { ...ANY_PATH, count };
  // Keys that do not mention the path are equal for all the paths between two vertices, wherever they stand.
  const measure = keys[0].descending ? undefined : measureOf(view, keys[0].value);
  return measure && { count, keepsTies: keys.length > 1, measure };
}

/** Each use of the group must be a subquery over its members that has a demand of its own. */
function demandOfGroup(query: BoundQuery, { slot, operand }: Aggregate, view: PathView): Demand | undefined {
  const members = knownFields(operand);
  const demands: (Demand | undefined)[] = [];
  const isGroup = (part: Expr): boolean => part.kind === 'slot' && part.slot === slot;
  visitDeep(laterExprs(query), (part) => {
    if (isGroup(part)) demands.push(undefined);
    const source = part.kind === 'subquery' ? part.query.block.relations[0] : undefined;
    if (part.kind !== 'subquery' || source?.kind !== 'unnest' || !isGroup(source.source)) return true;
    const isMember = (expr: Expr): boolean =>
      expr.kind === 'slot' && (expr.slot === source.slot || expr.slot === source.position);
    const memberOf = (expr: Expr): Expr | undefined =>
      expr.kind === 'field' && isMember(expr.of) ? members?.get(expr.name) : undefined;
    const holds = (test: (member: Expr) => boolean) => (expr: Expr) => {
      const member = memberOf(expr);
      return member !== undefined && test(resolved(view, member));
    };
    const inner: PathView = {
      lets: new Map([...part.query.block.lets, ...part.query.after.lets]),
      isPath: holds(view.isPath),
      isHops: holds(view.isHops),
      mentions: (expr) => {
        const member = memberOf(expr);
        return member
          ? mentions(view, [member])
          : isMember(expr) || (isGroup(expr) && expr !== source.source) || undefined;
      },
    };
    demands.push(demandOf(part.query, inner, part.take));
    return false;
  });
  return combined(demands);
}

function demandOf(query: BoundQuery, view: PathView, take: Take, exemption?: Expr): Demand | undefined {
  if (
    mentions(
      view,
      conditionsOf(query.block).filter((each) => each !== exemption),
    )
  )
    return undefined;
  const { grouping } = query;
  if (grouping === undefined) return demandOfRows(query, view, take);
  if (mentions(view, [...grouping.keys.values()])) return undefined;
  return combined(
    grouping.aggregates.map((aggregate) => {
      const { name, operand, distinct } = aggregate;
      if (name === 'ARRAY_AGG' && !distinct) return demandOfGroup(query, aggregate, view);
      if (!mentions(view, [operand])) return ignoresRepeats(aggregate) ? ANY_PATH : undefined;
      const measure = name === 'MIN' ? measureOf(view, operand) : undefined;
      return measure && { ...ANY_PATH, measure };
    }),
  );
}

/** Whatever decides which rows a block has. */
function conditionsOf({ predicates, relations }: Block): Expr[] {
  return [...predicates, ...relations.flatMap(relationExprs)];
}

function pathsOf({ relations }: Block): PathRelation[] {
  return relations.flatMap((each) =>
    each.kind === 'path' ? [each] : each.kind === 'optional' ? pathsOf(each.block) : [],
  );
}

export function markPathGoals(planner: Planner, query: BoundQuery, take: Take): void {
  for (const relation of pathsOf(query.block)) {
    const { slot, hops } = relation.path;
    const view: PathView = {
      lets: new Map([...query.block.lets, ...query.after.lets]),
      isPath: (expr) => expr.kind === 'path' && expr.slot === slot,
      isHops: (expr) => expr.kind === 'slot' && expr.slot === hops,
      mentions: (part) => ('slot' in part && (part.slot === slot || part.slot === hops)) || undefined,
    };
    const demand = demandOf(query, view, take, relation.exemption);
    planner.goals.delete(relation);
    if (demand === undefined) continue;
    const { count, keepsTies, measure } = demand;
    const endsEarly = count > 1 && query.grouping === undefined && query.order.length === 0;
    planner.goals.set(relation, {
      count: Math.max(1, count),
      keepsTies,
      endsEarly,
      weight: measure === 'hops' ? undefined : measure,
    });
  }
}
