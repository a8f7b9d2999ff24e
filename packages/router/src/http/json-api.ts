import type { IncomingMessage, ServerResponse } from 'node:http';
import { LANGUAGES, ShardwalkError, type Value, ValueMap, valueJson, valueText } from '@shardwalk/core';
import { parseJson, readGraphson } from '@shardwalk/formats';
import * as v from 'valibot';
import { checkedInput, parseOperationInput } from '../admin/run-operation.ts';
import type { Router } from '../router.ts';
import type { Caller } from '../security/caller.ts';
import { readBody, replyJson } from './replies.ts';

const MAX_RESULT_CHARACTERS = 32 * 2 ** 20;

const queryInput = v.strictObject({
  query: v.string(),
  language: v.optional(v.picklist(LANGUAGES)),
  parameters: v.optional(v.record(v.string(), v.unknown())),
  settings: v.optional(v.record(v.string(), v.unknown())),
  timeoutMs: v.optional(v.pipe(v.number(), v.minValue(0))),
  readOnly: v.optional(v.boolean()),
  limit: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 10_000),
});

/** Reads the body again with the parser that keeps every digit of a number. */
function parametersOf(body: string): Map<string, Value> {
  const json = parseJson(body);
  const given = json instanceof Map ? readGraphson(json.get('parameters')) : null;
  return new Map(given instanceof ValueMap ? Array.from(given, ([name, value]) => [valueText(name), value]) : []);
}

async function query(router: Router, caller: Caller, body: string, signal: AbortSignal): Promise<string> {
  const { limit, parameters, ...input } = checkedInput('the query', queryInput, parseOperationInput(body));
  const run = router.query({ ...input, parameters: parameters && parametersOf(body), caller, signal });
  const results: string[] = [];
  let characters = 0;
  let truncated = false;
  for await (const batch of run) {
    for (const result of batch) {
      truncated = results.length >= limit || characters > MAX_RESULT_CHARACTERS;
      if (truncated) break;
      const json = valueJson(result);
      characters += json.length;
      results.push(json);
    }
    if (truncated) break;
  }
  return `{"results":[${results}],${JSON.stringify({ truncated, ...run.summary() }).slice(1)}`;
}

/** Serves `POST /api/query` and `POST /api/operations/NAME`. */
export async function serveJsonApi(
  router: Router,
  caller: Caller,
  path: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const operation = /^\/api\/operations\/([\w.-]+)$/.exec(path)?.[1];
  if (request.method !== 'POST' || (path !== '/api/query' && operation === undefined)) {
    throw new ShardwalkError('NOT_FOUND', 'The JSON API has POST /api/query and POST /api/operations/NAME.');
  }
  const gone = new AbortController();
  response.once('close', () => response.writableEnded || gone.abort());
  const { signal } = gone;
  const body = String(await readBody(request, router.settings, 'limits.query-bytes'));
  if (operation === undefined) return replyJson(response, 200, await query(router, caller, body, signal));
  const result = await router.administer({
    caller,
    name: operation,
    input: parseOperationInput(body),
    signal,
    download() {
      throw new ShardwalkError(
        'UNSUPPORTED',
        `'${operation}' sends files, which needs the gRPC API or the command line.`,
      );
    },
  });
  replyJson(response, 200, JSON.stringify(result ?? null));
}
