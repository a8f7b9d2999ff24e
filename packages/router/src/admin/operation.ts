import type { Role, Settings } from '@shardwalk/core';
import type * as v from 'valibot';
import type { Router } from '../router.ts';
import type { Caller } from '../security/caller.ts';

export interface OperationContext {
  /** Gives `rows`, `graphs` and the rest of the router's parts. */
  readonly router: Router;
  readonly caller: Caller;
  /** The router's settings with the request's. */
  readonly settings: Settings;
  /** Aborts when the caller cancels or goes away. */
  readonly signal: AbortSignal;
  /** The bytes that the caller sends, in its own chunks. Empty if it sends none. */
  readonly upload: AsyncIterable<Uint8Array>;
  /** Sends bytes to the caller, in one chunk. Await it for back-pressure. */
  download(chunk: Uint8Array): Promise<void>;
  progress(message: string): void;
}

/** An administrative operation. The same code serves the embedded API, gRPC and HTTP, so input and result are JSON. */
export interface Operation<Input extends v.GenericSchema = v.GenericSchema, Result = unknown> {
  /** The least role that may run it. */
  readonly role: Role;
  readonly input: Input;
  run(input: v.InferOutput<Input>, context: OperationContext): Promise<Result>;
}

export function defineOperation<Input extends v.GenericSchema, Result>(
  operation: Operation<Input, Result>,
): Operation<Input, Result> {
  return operation;
}
