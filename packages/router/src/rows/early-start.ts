import { ShardwalkError } from '@shardwalk/core';

/** The work must be done again, on a snapshot that has been confirmed. It never reaches a user. */
export class StartedTooEarly extends ShardwalkError {
  constructor() {
    super('SNAPSHOT_TOO_OLD', 'The commit log had grown past the position that the transaction began at.');
  }
}

/**
 * A transaction that began at the router's own position, while the log's tail was still being confirmed. If the tail is
 * that position, it has what it would have waited for. Until that is known, nothing that it read may leave the router.
 */
export class EarlyStart {
  private outcome: Promise<void> | undefined;
  private failure: unknown;

  constructor(position: number, tail: Promise<number>) {
    const settle = (failure: unknown): void => {
      this.outcome = undefined;
      this.failure = failure;
    };
    this.outcome = tail.then((found) => settle(found > position ? new StartedTooEarly() : undefined), settle);
  }

  throwIfFailed(): void {
    if (this.failure !== undefined) throw this.failure;
  }

  async confirmed(): Promise<void> {
    if (this.outcome !== undefined) await this.outcome;
    this.throwIfFailed();
  }
}
