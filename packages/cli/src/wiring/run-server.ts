import type { ShardwalkError } from '@shardwalk/core';
import type { Logger } from '@shardwalk/router/logger';
import { interrupted } from '../frame/command.ts';
import { Parts } from './parts.ts';

/** Starts a server's parts, and closes them when the process is told to stop or one of them calls `onFailure`. */
export async function runServer(
  signal: AbortSignal,
  logger: Logger,
  start: (parts: Parts, onFailure: (error: ShardwalkError) => void) => Promise<void>,
): Promise<void> {
  const failed = new AbortController();
  await Parts.assemble(async (parts) => {
    await start(parts, (error) => failed.abort(error));
    await Promise.race([interrupted(signal), interrupted(failed.signal)]);
    logger.info('stopping');
    failed.signal.throwIfAborted();
    await parts.close();
  }).catch((error) => {
    // Being told to stop while still starting is no failure.
    if (error !== signal.reason) throw error;
  });
}
