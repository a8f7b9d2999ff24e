import { type Anomaly, checkPresence, groupBy, type Operation, tally } from '../history.ts';
import { Precedence } from '../order.ts';

export interface ListDetail {
  /** The lists as the transaction found them, before its own appends. */
  readonly reads: Record<string, number[]>;
  /** The lists to which it appended its own id. */
  readonly appends: readonly string[];
  readonly final?: boolean;
}

/**
 * The final value of a list gives the order of its appends, and each read shows where in that order it stands. That is
 * enough to tell whether one serial order, which respects real time, explains every transaction.
 */
export function* checkLists(history: readonly Operation<ListDetail>[]): Iterable<Anomaly> {
  const reads = history.flatMap((operation) =>
    Object.entries(operation.detail.reads).map(([list, items]) => ({ operation, list, items })),
  );
  const appends = groupBy(
    history.flatMap((operation) => operation.detail.appends.map((list) => ({ operation, list }))),
    ({ list }) => list,
  );
  const finals = new Map(
    reads.filter(({ operation }) => operation.detail.final).map(({ list, items }) => [list, items]),
  );
  const landed = new Set([...finals.values()].flat());
  const committed = history.filter(({ id, outcome }) => outcome === 'ok' || landed.has(id));
  const committedIds = new Set(committed.map(({ id }) => id));

  const precedence = new Precedence();
  for (const [list, items] of finals) {
    for (const [index, item] of items.entries()) precedence.add(items[index - 1], item, `wrote ${list} before`);
  }
  for (const { id, detail } of committed) {
    if (landed.has(id) && !detail.appends.every((list) => finals.get(list)?.includes(id))) {
      yield { kind: 'half-applied', message: `write ${id} is in only some of ${detail.appends}` };
    }
  }
  for (const { operation, list, items } of reads) {
    const writes = (appends.get(list) ?? []).map((append) => append.operation);
    yield* checkPresence(list, operation, tally(items), writes);
    const final = finals.get(list) ?? [];
    if (items.some((item, index) => item !== final[index])) {
      yield {
        kind: 'unserializable',
        message: `read ${operation.id} saw ${list} as [${items}], but it ended as [${final}]`,
      };
    } else if (committedIds.has(operation.id)) {
      precedence.add(items.at(-1), operation.id, `wrote ${list} for`);
      precedence.add(operation.id, final[items.length], `read ${list} before`);
    }
  }

  const cycle = precedence.findCycle();
  if (cycle !== undefined) return yield { kind: 'unserializable', message: cycle };
  precedence.addRealTime(committed);
  const cycleInTime = precedence.findCycle();
  if (cycleInTime !== undefined) yield { kind: 'stale', message: cycleInTime };
}
