import { type Commit, ShardwalkError } from '@shardwalk/core';
import { abortErrorOf } from '../waiting.ts';
import type { ReadSet } from './read-set.ts';

export interface Proposal {
  readonly commit: Commit;
  /** At least what the commit takes in a record. */
  readonly sizeBytes: number;
  readonly reads: ReadSet;
  /** The position that the reads were made at. */
  readonly position: number;
  /** Whether another transaction may have the same token. */
  readonly repeatable: boolean;
  /** The fence that it holds. */
  readonly fence: string | undefined;
  readonly fenceWaitMs: number;
  /** Whether it has the turn on a contended row. */
  readonly hasTurn: boolean;
  readonly signal: AbortSignal | undefined;
}

export interface Outcome {
  readonly position: number;
  /** Another transaction with the same token committed first. */
  readonly repeated: boolean;
}

/** A commit that waits for the log. */
export class Pending {
  readonly submittedAtMs = performance.now();
  /** Since when it has been waiting for the log alone. */
  readyAtMs = this.submittedAtMs;
  checkedUpTo: number;
  appending = false;

  /** `submitted` is a tick of the row turns. */
  constructor(
    readonly proposal: Proposal,
    readonly submitted: number,
    private readonly settle: (outcome: Outcome | ShardwalkError) => void,
  ) {
    this.checkedUpTo = proposal.position;
    proposal.signal?.addEventListener('abort', this.abort);
  }

  /** Only the first outcome counts. */
  finish(outcome: Outcome | ShardwalkError): void {
    this.proposal.signal?.removeEventListener('abort', this.abort);
    this.settle(outcome);
  }

  private readonly abort = (): void => {
    const cause = abortErrorOf(this.proposal.signal as AbortSignal);
    const message = `${cause.message} Its commit was under way, and may have landed.`;
    this.finish(this.appending ? new ShardwalkError('COMMIT_UNKNOWN', message, { cause }) : cause);
  };
}
