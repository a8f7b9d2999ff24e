import { isNumeric, type Predicate, toDouble, Uuid, type Value } from '@shardwalk/core';
import type { Query } from '../../runtime/query.ts';
import type { Datum } from '../datum.ts';

/** Ties a broadcast join to the reads on its probe side, which send its keys to storage. Only its identity matters. */
export type BroadcastChannel = Readonly<Record<string, never>>;

/** More keys than this cost more to send with every read than they save. */
export const MOST_BROADCAST_KEYS = 65_536;

function mailbox(query: Query, channel: BroadcastChannel): { keys?: readonly Value[] } {
  return query.state(channel, () => ({}));
}

/** Whether a storage node's test of equality with this value finds all that SQL++ would. */
export function isTestableInStorage(datum: Datum): datum is Value {
  if (isNumeric(datum)) return !Number.isNaN(toDouble(datum));
  return typeof datum === 'string' || typeof datum === 'boolean' || datum instanceof Uuid;
}

/** Storage tells 0 from -0, and SQL++ does not. */
export function equalsAny(values: readonly Value[]): Predicate {
  const operand = values.some((value) => isNumeric(value) && toDouble(value) === 0) ? [...values, 0, -0] : values;
  return operand.length === 1 ? { op: 'eq', operand: operand[0] } : { op: 'within', operand };
}

/** With too many keys, or unsuitable ones, the probe side reads unfiltered. */
export function publishKeys(query: Query, channel: BroadcastChannel, keys: readonly Datum[]): void {
  mailbox(query, channel).keys =
    keys.length <= MOST_BROADCAST_KEYS && keys.every(isTestableInStorage) ? keys : undefined;
}

export function receivedKeys(query: Query, channel: BroadcastChannel | undefined): readonly Value[] | undefined {
  return channel && mailbox(query, channel).keys;
}

/** The received keys as ascending vertex handles. */
export function receivedHandles(query: Query, channel: BroadcastChannel | undefined): Float64Array | undefined {
  const keys = receivedKeys(query, channel);
  return keys && Float64Array.from(keys as number[]).sort();
}

/** A read's filter on one top-level field. */
export interface FieldBroadcast {
  readonly channel: BroadcastChannel;
  readonly key: string;
}

export function receivedConditions(
  query: Query,
  broadcasts: readonly FieldBroadcast[],
): { key: string; test: Predicate }[] {
  return broadcasts.flatMap(({ channel, key }) => {
    const keys = receivedKeys(query, channel);
    return keys === undefined ? [] : [{ key, test: equalsAny(keys) }];
  });
}
