import { once } from 'node:events';
import type { StatusObject } from '@grpc/grpc-js';
import { type OperationChannel, ShardwalkError } from '@shardwalk/core';
import { settingTexts } from '@shardwalk/protocol';
import type { AdministerRequest } from '@shardwalk/protocol/generated/shardwalk/v1/AdministerRequest';
import type { AdministerResponse__Output } from '@shardwalk/protocol/generated/shardwalk/v1/AdministerResponse';
import { type RouterLink, reasonOf } from './routers.ts';

export async function runRemoteOperation(
  link: RouterLink,
  name: string,
  input: unknown,
  { signal, settings, upload, download, progress }: OperationChannel,
): Promise<unknown> {
  if (signal?.aborted) throw reasonOf(signal);
  const stream = link.stream<AdministerRequest, AdministerResponse__Output>('Administer');
  const ended = new AbortController();
  let ownFailure: unknown;
  const stop = (reason: unknown) => {
    if (ended.signal.aborted) return;
    ownFailure ??= reason;
    stream.cancel();
  };
  const onAbort = () => signal && stop(reasonOf(signal));
  signal?.addEventListener('abort', onAbort);

  async function send(): Promise<void> {
    stream.write({ start: { name, inputJson: JSON.stringify(input), settings: settingTexts(settings) } });
    for await (const chunk of upload ?? []) {
      if (ended.signal.aborted) return;
      if (!stream.write({ upload: chunk })) await once(stream, 'drain', { signal: ended.signal });
    }
    stream.end();
  }
  let failure: StatusObject | undefined;
  stream.on('error', (error: Error & StatusObject) => {
    failure = error;
    ended.abort();
  });
  send().catch(stop);

  try {
    for await (const response of stream as AsyncIterable<AdministerResponse__Output>) {
      if (response.part === 'resultJson') return JSON.parse(response.resultJson ?? 'null');
      if (response.download) await download?.(response.download);
      if (response.progress) progress?.(response.progress);
    }
    throw new ShardwalkError('COMMIT_UNKNOWN', `The router ended '${name}' without a result.`);
  } catch (error) {
    throw ownFailure ?? (failure === undefined ? error : link.errorOf(failure, true));
  } finally {
    signal?.removeEventListener('abort', onAbort);
    ended.abort();
    stream.cancel();
  }
}
