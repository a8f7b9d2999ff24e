import { type Settings, ShardwalkError } from '@shardwalk/core';
import type { Statement } from '@shardwalk/engine';
import { prepareGremlin } from '@shardwalk/gremlin';
import { type GsqlContext, prepareGsql } from '@shardwalk/gsql';
import type { QueryRequest } from './request.ts';

/** Parses and plans a request in its language. */
export function prepare(
  request: QueryRequest,
  settings: Settings,
  limitTime: (timeoutMs: number) => void,
): Statement<GsqlContext> {
  if ((request.language ?? 'gremlin') === 'gremlin') {
    return prepareGremlin(request.query, request.parameters, settings, {
      ...request.gremlin,
      limitTime,
      io: async (...call) => (await import('../import/io-step.ts')).runIo(settings.get('io.directory'), ...call),
    });
  }
  if (request.language === 'gsql' && typeof request.query === 'string') {
    return prepareGsql(request.query, request.parameters, settings);
  }
  throw new ShardwalkError('UNSUPPORTED', `The language '${request.language}' is not available.`);
}
