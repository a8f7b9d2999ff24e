import type { Settings } from '@shardwalk/core';
import type { CommitLog } from './commit-log.ts';
import type { Presence } from './presence.ts';

export interface NatsSession {
  readonly log: CommitLog;
  readonly presence: Presence;
  close(): Promise<void>;
}

/** Joins the graph that the `nats.*` settings name, and makes its streams on first use. */
export async function connectNats(settings: Settings, signal?: AbortSignal): Promise<NatsSession> {
  // Loaded here so that an embedded database does not pay for the NATS client.
  const { openSession } = await import('./nats/session.ts');
  return openSession(settings, signal);
}
