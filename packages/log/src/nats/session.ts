import type { Settings } from '@shardwalk/core';
import { connect } from 'nats';
import { MAX_PAYLOAD_BYTES } from '../checks.ts';
import type { NatsSession } from '../connect-nats.ts';
import { connectionOptions, dial, dialAny } from './dial.ts';
import { Feed } from './feed.ts';
import { JetStreamLog } from './jetstream-log.ts';
import { JetStreamStageStore } from './jetstream-stages.ts';
import { NatsLink } from './link.ts';
import { NatsPresence } from './nats-presence.ts';
import { Patience } from './patience.ts';
import { QuorumReader } from './quorum.ts';
import { insist } from './retries.ts';
import { NatsNames, openStreams } from './streams.ts';
import { TailWatch } from './tail-watch.ts';

/** Room for the frame and for the headers that NATS adds. */
const MESSAGE_OVERHEAD_BYTES = 1024;
/** The server reached first may be cut off from the others, so each gets only so long. */
const MOVE_ON_MS = 3000;

export async function openSession(settings: Settings, signal?: AbortSignal): Promise<NatsSession> {
  const names = new NatsNames(settings.get('nats.namespace'));
  const options = connectionOptions(settings);
  const timeoutMs = settings.get('nats.timeout-ms');
  const patience = new Patience(timeoutMs);
  const abandon = (): void => patience.abandon();
  if (signal?.aborted) abandon();
  signal?.addEventListener('abort', abandon);
  const link = new NatsLink(await dial(options, patience), (avoid) => dialAny(options, avoid));
  const mover = setInterval(() => link.moveOn(), MOVE_ON_MS);
  try {
    const { cluster, max_payload: maxMessageBytes = 0 } = link.connection.info ?? {};
    const replicas = Number(settings.get('nats.replicas').replace('auto', cluster ? '3' : '1'));
    const info = await openStreams(link, names, replicas, patience);
    const reader = new QuorumReader(link, info, info.config.num_replicas > 1 ? await accountOf(link, patience) : '');
    await reader.requireRaftState();

    const maxPayloadBytes = Math.min(MAX_PAYLOAD_BYTES, maxMessageBytes - MESSAGE_OVERHEAD_BYTES);
    const openBulkLink = async (): Promise<NatsLink> =>
      new NatsLink(await connect({ ...options, servers: link.connection.getServer() }));
    const stages = new JetStreamStageStore(link, openBulkLink, names, maxPayloadBytes, timeoutMs);
    const feed = new Feed(link, names);
    const watch = new TailWatch(link, reader, feed, timeoutMs);
    const log = new JetStreamLog({ link, names, feed, watch, stages, maxPayloadBytes, timeoutMs });
    const presence = new NatsPresence(link, names);
    const close = (): Promise<void> => {
      presence.close();
      return log.close();
    };
    return { log, presence, close };
  } catch (error) {
    await link.close();
    throw error;
  } finally {
    clearInterval(mover);
    signal?.removeEventListener('abort', abandon);
  }
}

async function accountOf(link: NatsLink, patience: Patience): Promise<string> {
  const user = await insist<{ data: { account: string } }>(
    link,
    'learn the NATS account',
    patience,
    '$SYS.REQ.USER.INFO',
  );
  return user.data.account;
}
