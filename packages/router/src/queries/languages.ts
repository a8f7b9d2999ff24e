import { type Settings, ShardwalkError } from '@shardwalk/core';
import type { Statement } from '@shardwalk/engine';
import type { QueryRequest } from './request.ts';

/** Parses and plans a request in its language. */
export function prepare(request: QueryRequest, _settings: Settings): Statement {
  throw new ShardwalkError('UNSUPPORTED', `The language '${request.language ?? 'gremlin'}' is not available.`);
}
