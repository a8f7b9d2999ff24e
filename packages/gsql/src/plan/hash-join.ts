import type { Step } from '@shardwalk/engine';
import type { Equality } from './access/access.ts';
import { type Candidate, withStep } from './candidate.ts';
import { COST, HASHED_ROW_BYTES } from './costs.ts';
import { totalOf } from './estimates.ts';
import { costPerRow, evaluated, withLets } from './evaluate.ts';
import { keptBy, type Need, onlySlots } from './need.ts';
import type { Planner } from './planner.ts';

export interface HashJoin {
  readonly probe: Candidate;
  readonly build: Candidate;
  /** `own` is of the build side. */
  readonly equalities: readonly Equality[];
  readonly rows: number;
  readonly broadcasts: boolean;
  /** How many times the enclosing plan runs it. */
  readonly runs: number;
}

/** The key whose broadcast saves the most, if any read of the probe side can take one. */
export function broadcastKey(
  probe: Candidate,
  equalities: readonly Equality[],
): { index: number; savings: number } | undefined {
  return equalities
    .flatMap(({ other }, index) => {
      const savings = probe.savings(other);
      return savings === undefined ? [] : [{ index, savings }];
    })
    .sort((left, right) => right.savings - left.savings)[0];
}

export function hashJoined(planner: Planner, join: HashJoin): Candidate {
  const { equalities, rows, runs } = join;
  const [probeKeys, buildKeys] = [equalities.map(({ other }) => other), equalities.map(({ own }) => own)];
  const [probe, table] = [withLets(planner, join.probe, probeKeys), withLets(planner, join.build, buildKeys)];
  const sent = join.broadcasts ? (broadcastKey(probe, equalities) ?? { index: 0, savings: 0 }) : undefined;
  // The rows of an enclosing plan can only flow through the steps, and never through a child that stands alone.
  const buildsInput = table.anchored;
  const input = buildsInput ? table : probe;

  const spilled = Math.max(0, 1 - planner.settings.get('compiler.joinmemory') / (table.rows * HASHED_ROW_BYTES));
  const building = table.cost + table.rows * (COST.hashBuild + totalOf(buildKeys, costPerRow) + spilled * COST.spill);
  const perProbedRow = COST.hashProbe + totalOf(probeKeys, costPerRow) + spilled * COST.spill;
  const passing = sent ? Math.max(rows / probe.rows, table.rows / (equalities[sent.index].domain ?? Infinity)) : 1;
  const filteredOut = passing < 1 ? 1 - passing : 0;
  const probing =
    probe.cost + probe.rows * perProbedRow - filteredOut * ((sent?.savings ?? 0) + probe.rows * perProbedRow);
  const sending = sent ? table.rows * COST.broadcastKey : 0;
  const cost = building + sending + Math.max(0, probing) * (buildsInput ? runs : 1) + rows * COST.joinedRow;

  const build = (need: Need): Step[] => {
    const channel = {};
    const ofInput = onlySlots(need, (slot) => input.provides.has(slot));
    const ofChild = onlySlots(need, (slot) => !input.provides.has(slot));
    const [ofTable, ofProbe] = buildsInput ? [ofInput, ofChild] : [ofChild, ofInput];
    const broadcasts = [...(sent ? [{ expr: probeKeys[sent.index], channel }] : []), ...need.broadcasts];
    const built = evaluated(planner, table, buildKeys, { ...ofTable, expected: undefined, broadcasts: [] });
    const probed = evaluated(planner, probe, probeKeys, { ...ofProbe, broadcasts });
    const [own, other] = buildsInput ? [built, probed] : [probed, built];
    const step = {
      kind: 'rowHashJoin',
      keep: keptBy(ofInput),
      children: [other.steps],
      childSlots: keptBy(ofChild),
      inputKeys: own.evaluators,
      childKeys: other.evaluators,
      builds: buildsInput ? 'input' : 'child',
      broadcast: sent && { channel, keyIndex: sent.index },
      reusesTable: probe.anchored,
    } as const;
    return withStep(own.steps, step, rows, () => {
      if (equalities.length === 0) return 'cross product';
      const keys = equalities.map(({ own, predicate }) => planner.text(predicate ?? own)).join(' AND ');
      return `${sent ? 'broadcast' : 'hybrid'} hash join on ${keys}, building on ${buildsInput ? 'the rows so far' : 'the nested plan'}`;
    });
  };
  const savings: Candidate['savings'] = (expr) => probe.savings(expr);
  const provides = new Set([...probe.provides, ...table.provides]);
  return {
    rows,
    cost,
    startup: building + sending + probe.startup,
    provides,
    anchored: input.anchored,
    savings,
    build,
  };
}
