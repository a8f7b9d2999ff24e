interface Waiter {
  readonly position: number;
  settle(error?: unknown): void;
}

/** Those who wait for a node to apply some log position. */
export class PositionWaiters {
  private readonly waiting = new Set<Waiter>();
  private failure: unknown;

  until(position: number, signal?: AbortSignal): Promise<void> {
    if (this.failure !== undefined) return Promise.reject(this.failure);
    if (signal?.aborted) return Promise.reject(signal.reason);
    return new Promise((resolve, reject) => {
      const abort = (): void => waiter.settle(signal?.reason);
      const waiter: Waiter = {
        position,
        settle: (error) => {
          this.waiting.delete(waiter);
          signal?.removeEventListener('abort', abort);
          if (error === undefined) resolve();
          else reject(error);
        },
      };
      this.waiting.add(waiter);
      signal?.addEventListener('abort', abort);
    });
  }

  reach(position: number): void {
    for (const waiter of this.waiting) if (waiter.position <= position) waiter.settle();
  }

  /** Fails those who wait, and all who come until `recover`. */
  fail(error: unknown): void {
    this.failure = error;
    for (const waiter of this.waiting) waiter.settle(error);
  }

  recover(): void {
    this.failure = undefined;
  }
}
