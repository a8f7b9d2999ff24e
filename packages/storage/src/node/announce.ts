import { ShardwalkError } from '@shardwalk/core';
import type { Heartbeat, Presence } from '@shardwalk/log';

/** Every node that is up is heard from well within this time. */
const NEWCOMER_MS = 2000;

/** Starts a node's heartbeats. Of two nodes with one id, each would be taken for the other, so the newcomer gives way. */
export function announceNode(
  presence: Presence,
  current: () => Heartbeat,
  trouble: { warn(message: string): void; fail(error: ShardwalkError): void },
): { beat(): void; stop(): void } {
  const own = current();
  const startedAtMs = performance.now();
  const stopListening = presence.onHeartbeat(({ role, id, address }) => {
    if (role !== own.role || id !== own.id || address === own.address) return;
    const message = `Another storage node has the id '${id}', at ${address}.`;
    if (performance.now() - startedAtMs > NEWCOMER_MS) trouble.warn(message);
    else {
      stopListening();
      trouble.fail(new ShardwalkError('INVALID', message));
    }
  });
  const announcement = presence.announce(current);
  return {
    beat: () => announcement.beat(),
    stop() {
      stopListening();
      announcement.stop();
    },
  };
}
