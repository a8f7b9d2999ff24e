import { LocalPresence } from '../local-presence.ts';
import type { Heartbeat } from '../presence.ts';
import type { NatsLink } from './link.ts';
import type { NatsNames } from './streams.ts';

/** Heartbeats as plain NATS messages of JSON, which need no quorum and no disk. */
export class NatsPresence extends LocalPresence {
  constructor(
    private readonly link: NatsLink,
    private readonly names: NatsNames,
  ) {
    super();
    link.subscribe(names.heartbeat, (message) => {
      const heartbeat = parseHeartbeat(message.string());
      if (heartbeat) this.hear(heartbeat);
    });
    link.subscribe(names.rollCall, () => this.beatAll());
    link.tell(names.rollCall);
    link.onReconnect(() => link.tell(names.rollCall));
  }

  protected override send(heartbeat: Heartbeat): void {
    this.link.tell(this.names.heartbeat, JSON.stringify(heartbeat));
  }
}

function parseHeartbeat(text: string): Heartbeat | undefined {
  try {
    const heartbeat = JSON.parse(text);
    const { role, id, address, applied, released, partitions } = heartbeat;
    const wellFormed =
      (role === 'storage' || role === 'router') &&
      [id, address].every((field) => typeof field === 'string') &&
      [applied, released, ...partitions].every((field) => typeof field === 'number');
    return wellFormed ? heartbeat : undefined;
  } catch {
    return undefined;
  }
}
