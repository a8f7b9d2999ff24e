import { ShardwalkError } from '@shardwalk/core';

export const STILL_PENDING = Symbol('still pending');

export function abortErrorOf({ reason }: AbortSignal): ShardwalkError {
  if (reason instanceof ShardwalkError) return reason;
  return reason instanceof Error && reason.name === 'TimeoutError'
    ? new ShardwalkError('TIMEOUT', 'The request ran past its deadline.')
    : new ShardwalkError('CANCELLED', 'The request was cancelled.');
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortErrorOf(signal);
}

export function closedError(): ShardwalkError {
  return new ShardwalkError('UNAVAILABLE', 'The router is shutting down.');
}

/** The promise's outcome, or STILL_PENDING after `timeoutMs`. Rejects when the signal aborts. */
export function within<T>(
  promise: Promise<T>,
  timeoutMs: number,
  signal?: AbortSignal,
): Promise<T | typeof STILL_PENDING> {
  return new Promise((resolve, reject) => {
    const finish = <Outcome>(settle: (outcome: Outcome) => void, outcome: Outcome): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      settle(outcome);
    };
    const abort = (): void => finish(reject, abortErrorOf(signal as AbortSignal));
    const timer = setTimeout(() => finish(resolve, STILL_PENDING), timeoutMs);
    promise.then(
      (value) => finish(resolve, value),
      (error) => finish(reject, error),
    );
    if (signal?.aborted) abort();
    else signal?.addEventListener('abort', abort);
  });
}

export async function pause(durationMs: number, signal?: AbortSignal): Promise<void> {
  await within(new Promise(() => {}), durationMs, signal);
}

/** Runs `work` with a signal that aborts after `timeoutMs`, or when `parent` does. */
export async function withTimeout<T>(
  timeoutMs: number,
  parent: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  throwIfAborted(parent);
  const controller = new AbortController();
  const forward = (): void => controller.abort(parent.reason);
  const timer = setTimeout(
    () => controller.abort(new ShardwalkError('UNAVAILABLE', `No answer came within ${timeoutMs} ms.`)),
    timeoutMs,
  );
  parent.addEventListener('abort', forward);
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    parent.removeEventListener('abort', forward);
  }
}

/** Lets callers wait until a condition holds. It is tested again at each `notify`. */
export class Changes {
  private readonly checks = new Set<() => void>();

  notify(): void {
    for (const check of this.checks) check();
  }

  /** False if the time ran out first. */
  async until(holds: () => boolean, timeoutMs: number, signal?: AbortSignal): Promise<boolean> {
    if (holds()) return true;
    let check = (): void => {};
    const met = new Promise<void>((resolve) => {
      check = () => {
        if (holds()) resolve();
      };
    });
    this.checks.add(check);
    try {
      return (await within(met, timeoutMs, signal)) !== STILL_PENDING;
    } finally {
      this.checks.delete(check);
    }
  }
}
