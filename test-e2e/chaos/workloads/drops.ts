import type { Database } from '@shardwalk/client';
import { type Anomaly, groupBy, type Operation, type Plan, type Workload } from '../history.ts';
import type { Random } from '../random.ts';

const RACED_TARGETS = 3;

const STATEMENTS = {
  create: "g.addV('target').property(T.id, target).property('name', target)",
  link: "g.V(target).addE('points').from(__.V('anchor')).property('by', operation).values('by')",
  drop: 'g.V(target).sideEffect(drop()).constant(operation)',
};
/** One snapshot of the edges from each of their ends, and of the targets. */
const SURVEY = `g.V('anchor').project('leaving', 'arriving', 'targets')
  .by(outE('points').values('by').fold())
  .by(__.V().hasLabel('target').inE('points').values('by').fold())
  .by(__.V().hasLabel('target').values('name').fold()).select(values)`;

export interface DropDetail {
  readonly action?: keyof typeof STATEMENTS;
  readonly target?: string;
  /** Whether a link or a drop found its target. */
  found?: boolean;
  survey?: [leaving: number[], arriving: number[], targets: string[]];
}

/** Adds edges to vertices while other clients drop them. No edge may outlive its vertex, nor go before it. */
export class Drops implements Workload<DropDetail> {
  readonly name = 'drops';
  readonly weight = 10;
  private readonly targets: string[] = [];

  async setUp(database: Database): Promise<void> {
    await database.query("g.addV('anchor').property(T.id, 'anchor')");
  }

  next(operation: number, random: Random): Plan<DropDetail> {
    if (this.targets.length < RACED_TARGETS) {
      this.targets.push(`target-${operation}`);
      return change({ action: 'create', target: `target-${operation}` }, operation, false);
    }
    if (random.chance(15)) return survey();
    const action = random.chance(30) ? 'drop' : 'link';
    const plan = change(
      { action, target: random.pick(this.targets) },
      operation,
      action === 'link' && random.chance(50),
    );
    if (action === 'link') return plan;
    return {
      ...plan,
      run: async (session) => {
        await plan.run(session);
        const index = this.targets.indexOf(plan.detail.target ?? '');
        if (index >= 0) this.targets.splice(index, 1);
      },
    };
  }

  finalReads(): Plan<DropDetail>[] {
    return [survey()];
  }

  *check(history: readonly Operation<DropDetail>[]): Iterable<Anomaly> {
    const byTarget = groupBy(history, ({ detail }) => detail.target);
    for (const { id, startMs, detail } of history) {
      if (detail.survey === undefined) continue;
      const [leaving, arriving, targets] = detail.survey;
      if (leaving.toSorted().join() !== arriving.toSorted().join()) {
        yield { kind: 'ghost', message: `read ${id} saw edges [${leaving}] leave, but [${arriving}] arrive` };
      }
      for (const target of targets) {
        for (const write of byTarget.get(target) ?? []) {
          if (write.outcome !== 'ok' || write.endMs >= startMs || !write.detail.found) continue;
          if (write.detail.action === 'drop') {
            yield { kind: 'ghost', message: `read ${id} saw ${target} after write ${write.id} had dropped it` };
          } else if (!leaving.includes(write.id)) {
            yield { kind: 'stale', message: `read ${id} saw ${target} without the edge of write ${write.id}` };
          }
        }
      }
    }
  }
}

function change(
  detail: DropDetail & { action: keyof typeof STATEMENTS; target: string },
  operation: number,
  explicit: boolean,
): Plan<DropDetail> {
  const text = STATEMENTS[detail.action];
  const parameters = { target: detail.target, operation };
  return {
    readOnly: false,
    detail,
    async run(session) {
      const work = async (query: typeof session.write): Promise<void> => {
        detail.found = (await query(text, parameters)).includes(operation);
      };
      await (explicit ? session.transaction(work) : work(session.write));
    },
  };
}

function survey(): Plan<DropDetail> {
  const detail: DropDetail = {};
  return {
    readOnly: true,
    detail,
    async run({ read }) {
      [detail.survey] = await read<NonNullable<DropDetail['survey']>>(SURVEY);
    },
  };
}
