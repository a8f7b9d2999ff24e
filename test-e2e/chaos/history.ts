import type { Database } from '@shardwalk/client';
import type { Random } from './random.ts';
import type { Session } from './session.ts';

/** `failed` is the database's promise that nothing was written. `unknown` may have been written, at any later time. */
export type Outcome = 'ok' | 'failed' | 'unknown';

/** One transaction as its client saw it. All clients share one clock. */
export interface Operation<Detail = unknown> {
  readonly id: number;
  readonly workload: string;
  readonly router: number;
  readonly readOnly: boolean;
  readonly startMs: number;
  readonly endMs: number;
  readonly outcome: Outcome;
  readonly error?: { readonly code: string; readonly message: string };
  /** What it asked for and what it saw. */
  readonly detail: Detail;
}

export type AnomalyKind =
  /** An acknowledged write is missing at the end. */
  | 'lost'
  | 'applied twice'
  | 'half-applied'
  /** A write shows although its client was told that it failed. */
  | 'aborted write'
  | 'unserializable'
  /** A read missed a write that was acknowledged before the read began. */
  | 'stale'
  | 'ghost'
  /** An error, a crash or a wait that no fault excuses. */
  | 'misbehaviour';

export interface Anomaly {
  readonly kind: AnomalyKind;
  readonly message: string;
}

export interface Plan<Detail> {
  readonly readOnly: boolean;
  /** `run` fills in what it sees. */
  readonly detail: Detail;
  run(session: Session): Promise<void>;
}

export interface Workload<Detail = unknown> {
  readonly name: string;
  /** Its share of the transactions. */
  readonly weight: number;
  setUp(database: Database): Promise<unknown>;
  /** `id` is the operation's, and so unique. */
  next(id: number, random: Random): Plan<Detail>;
  /** Reads of everything, which run after the last fault has healed and the last client has stopped. */
  finalReads(): Plan<Detail>[];
  check(history: readonly Operation<Detail>[]): Iterable<Anomaly>;
}

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/**
 * Checks one read of a growing set against the writes to it, each of which adds `copies` of its own id. `seen` counts
 * the copies by id.
 */
export function* checkPresence(
  where: string,
  read: Operation & { readonly detail: { readonly final?: boolean } },
  seen: ReadonlyMap<number, number>,
  writes: readonly Operation[],
  copies: (write: Operation) => number = () => 1,
): Iterable<Anomaly> {
  let explained = 0;
  for (const write of writes) {
    const count = seen.get(write.id) ?? 0;
    if (count > 0) explained++;
    let kind: AnomalyKind | undefined;
    if (count === 0) {
      if (write.outcome === 'ok' && write.endMs < read.startMs) kind = read.detail.final ? 'lost' : 'stale';
    } else if (write.outcome === 'failed') kind = 'aborted write';
    else if (count !== copies(write)) kind = count > copies(write) ? 'applied twice' : 'half-applied';
    if (kind) {
      const message = `read ${read.id} of ${where} saw ${count} of ${copies(write)} from ${write.outcome} write ${write.id}`;
      yield { kind, message };
    }
  }
  if (explained < seen.size)
    yield { kind: 'ghost', message: `read ${read.id} of ${where} saw what no one wrote there` };
}

export function tally(ids: readonly number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}
