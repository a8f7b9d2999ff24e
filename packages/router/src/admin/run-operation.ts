import { messageOf, type OperationChannel, ShardwalkError, toShardwalkError } from '@shardwalk/core';
import * as v from 'valibot';
import type { Router } from '../router.ts';
import { type Caller, requireRole } from '../security/caller.ts';
import type { Operation } from './operation.ts';
import { type OperationName, operations } from './operations.ts';

export interface OperationRequest extends OperationChannel {
  readonly caller: Caller;
  readonly name: string;
  readonly input: unknown;
}

async function* noBytes(): AsyncIterable<Uint8Array> {}

export function parseOperationInput(json: string): unknown {
  try {
    return JSON.parse(json || '{}');
  } catch (error) {
    throw new ShardwalkError('INVALID', `The input is not JSON: ${messageOf(error)}.`);
  }
}

export function checkedInput<Schema extends v.GenericSchema>(
  what: string,
  schema: Schema,
  input: unknown,
): v.InferOutput<Schema> {
  const parsed = v.safeParse(schema, input, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  const problem = `at '${v.getDotPath(issue) ?? ''}': ${issue.message}`;
  throw new ShardwalkError('INVALID', `Bad input for ${what} ${problem.slice(0, 300)}.`);
}

/** Checks the caller's role and the input, and runs the operation as one of the router's running requests. */
export async function runOperation(router: Router, request: OperationRequest): Promise<unknown> {
  const { name, caller } = request;
  if (!Object.hasOwn(operations, name)) {
    throw new ShardwalkError('UNSUPPORTED', `This router has no operation '${name.slice(0, 100)}'.`);
  }
  const operation: Operation = await operations[name as OperationName]();
  requireRole(caller, operation.role, `The operation '${name}'`);
  const input = checkedInput(`'${name}'`, operation.input, request.input ?? {});
  const settings = router.settings.forRequest(request.settings ?? {});
  const running = router.running.start(caller, 'operation', name, request.signal);
  try {
    return await operation.run(input, {
      router,
      caller,
      settings,
      signal: running.signal,
      upload: request.upload ?? noBytes(),
      async download(chunk) {
        running.signal.throwIfAborted();
        await request.download?.(chunk);
      },
      progress: (message) => request.progress?.(message),
    });
  } catch (error) {
    throw running.explain(toShardwalkError(error));
  } finally {
    running.end();
  }
}
