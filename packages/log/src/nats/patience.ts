import { ShardwalkError } from '@shardwalk/core';

/** Bounds a retry loop: by the caller's signal if there is one, and otherwise by a time. */
export class Patience {
  /** Why the last try failed. */
  obstacle = 'NATS did not answer';
  private untilMs: number;

  constructor(
    timeoutMs: number,
    private readonly signal?: AbortSignal,
  ) {
    this.untilMs = signal ? Number.POSITIVE_INFINITY : performance.now() + timeoutMs;
  }

  get exhausted(): boolean {
    return this.signal?.aborted === true || performance.now() >= this.untilMs;
  }

  abandon(): void {
    this.untilMs = 0;
  }

  /** `action` completes "Cannot …". */
  giveUp(action: string): ShardwalkError {
    return new ShardwalkError('UNAVAILABLE', `Cannot ${action}: ${this.obstacle}.`);
  }
}
