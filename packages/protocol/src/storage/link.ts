// What both ends of a link to a storage node share.
import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { latin1Of, messageOf, type PartitionPlace, type Settings, ShardwalkError } from '@shardwalk/core';
import type { Place, Place__Output } from '../generated/shardwalk/storage/v1/Place.ts';

export const STORAGE_SERVICE = 'shardwalk.storage.v1.Storage';

export const STORAGE_LINK_OPTIONS = {
  // Replies are cut short far below this, but one value or one slice from a row's end is never cut.
  'grpc.max_receive_message_length': 1024 * 1024 * 1024,
  // HTTP/2's default window of 64 KB would make a large reply cost many round trips.
  'grpc-node.flow_control_window': 16 * 1024 * 1024,
  'grpc-node.max_session_memory': 4096,
  'grpc.keepalive_time_ms': 5000,
  'grpc.keepalive_timeout_ms': 20_000,
  'grpc.enable_channelz': 0,
};

export interface StorageCredentials {
  /** Empty when there is none. */
  readonly secret: string;
  readonly tls: { readonly ca: Buffer; readonly cert: Buffer; readonly key: Buffer } | undefined;
}

const TLS_SETTINGS = ['storage.tls.ca-file', 'storage.tls.cert-file', 'storage.tls.key-file'] as const;

function readSettingFile(settings: Settings, name: (typeof TLS_SETTINGS)[number] | 'storage.secret-file'): Buffer {
  try {
    return readFileSync(settings.get(name));
  } catch (error) {
    throw new ShardwalkError('INVALID', `Cannot read the file that '${name}' names: ${messageOf(error)}`);
  }
}

function readSecret(settings: Settings): string {
  const isInFile = settings.get('storage.secret-file') !== '';
  const secret = isInFile
    ? readSettingFile(settings, 'storage.secret-file').toString().trim()
    : settings.get('storage.secret');
  if (isInFile && secret === '')
    throw new ShardwalkError('INVALID', "The file that 'storage.secret-file' names is empty.");
  if (/[^ -~]/.test(secret))
    throw new ShardwalkError('INVALID', 'The storage secret must be one line of printable ASCII.');
  return secret;
}

export function readStorageCredentials(settings: Settings): StorageCredentials {
  const secret = readSecret(settings);
  const missing = TLS_SETTINGS.filter((name) => settings.get(name) === '');
  if (missing.length === TLS_SETTINGS.length) return { secret, tls: undefined };
  if (missing.length > 0)
    throw new ShardwalkError('INVALID', `TLS to storage nodes also needs '${missing.join("' and '")}'.`);
  const [ca, cert, key] = TLS_SETTINGS.map((name) => readSettingFile(settings, name));
  try {
    createSecureContext({ ca, cert, key });
  } catch (error) {
    throw new ShardwalkError('INVALID', `Cannot use the files of 'storage.tls.*': ${messageOf(error)}`);
  }
  return { secret, tls: { ca, cert, key } };
}

export function placeMessage(place: PartitionPlace | undefined): Place | undefined {
  return (
    place && { ...place.key, family: place.family, owner: place.owner, group: Buffer.from(place.key.group, 'latin1') }
  );
}

export function placeOf(message: Place__Output | null): PartitionPlace | undefined {
  if (message === null) return undefined;
  const { family, owner, group, major, minor } = message;
  return { family, owner, key: { group: latin1Of(group), major, minor } };
}
