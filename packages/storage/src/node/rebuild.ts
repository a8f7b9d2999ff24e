import {
  entriesOf,
  NO_BYTES,
  partitionMapOf,
  partitionsAssignedTo,
  ShardwalkError,
  SYSTEM_OWNER,
  SYSTEM_PARTITION,
  SystemFamily,
} from '@shardwalk/core';
import { partitionSpan } from '../disk/keys.ts';
import { applyChanges } from '../tree/apply-changes.ts';
import type { Peers } from './peers.ts';
import { newState } from './state.ts';
import type { Store } from './store.ts';

/**
 * For a node whose next record the log has trimmed: takes a peer's system partition and position, and gives up its
 * other partitions, which are then copied as in a move. It refuses to give up a partition that no live peer has.
 */
export async function restartFromPeer(store: Store, peers: Peers, signal: AbortSignal): Promise<void> {
  const { position, rows } = await peers.ask(SYSTEM_PARTITION, signal, (peer, bounded) => peer.systemRows(bounded));
  await store.exclusive(async () => {
    const { id, applied, held, copies } = store.state;
    if (position <= applied) throw new ShardwalkError('UNAVAILABLE', 'No live node is further along the log.');
    const assigned = partitionsAssignedTo(
      partitionMapOf(entriesOf(rows.get(SystemFamily.partitionMap) ?? NO_BYTES)),
      id,
    );
    const onlyHere = held.filter((partition) => assigned.includes(partition) && peers.serving(partition).length === 0);
    if (onlyHere.length > 0) {
      throw new ShardwalkError('UNAVAILABLE', `No other live node has the partitions ${onlyHere.join(', ')}.`);
    }

    // One write, so that a crash leaves either the old node or the new one. The clearing goes through the rows.
    const families = new Set([...Object.values(SystemFamily), ...rows.keys()]);
    const changes = [...families].map((family) => {
      return { family, owner: SYSTEM_OWNER, clear: true, deletes: NO_BYTES, puts: rows.get(family) ?? NO_BYTES };
    });
    await applyChanges(store.batch, store.shape, changes);
    store.batch.removeSpans([...held, ...Object.keys(copies).map(Number)].map(partitionSpan));
    await store.saveAndPublish({ ...newState(id), applied: position, assigned });
  });
  await store.flush();
}
