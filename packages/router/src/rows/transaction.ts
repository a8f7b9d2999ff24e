import {
  type Entry,
  type EntryKey,
  keyRange,
  NO_BYTES,
  pageOf,
  partitionOf,
  ReadStats,
  type RowChange,
  type RowReader,
  ShardwalkError,
  type SliceRequest,
  type SliceResult,
  type StagedChanges,
  SYSTEM_OWNER,
  SystemFamily,
  UNPLACED_PARTITION,
} from '@shardwalk/core';
import { type Caches, SnapshotReader } from './cache/snapshot-reader.ts';
import type { ClaimKeeper } from './commit/claim-keeper.ts';
import { claimEntry, claimKey } from './commit/claims.ts';
import type { GroupCommit } from './commit/group-commit.ts';
import { ReadSet } from './commit/read-set.ts';
import { Stage, sizeOfChange } from './commit/stage.ts';
import { commitNameOf, tokenChange } from './commit/tokens.ts';
import type { StoreContext } from './context.ts';
import { EarlyStart } from './early-start.ts';
import type { Snapshot } from './follow/timeline.ts';
import { MergedReader } from './overlay/merged-read.ts';
import { Overlay } from './overlay/overlay.ts';
import type { RowStage, RowTransaction, TransactionOptions } from './row-store.ts';
import { throwIfAborted } from './waiting.ts';

export interface TransactionHost {
  readonly context: StoreContext;
  readonly caches: Caches;
  readonly commits: GroupCommit;
  readonly keeper: ClaimKeeper;
  readonly partitionCount: number;
  readonly maxWriteBytes: number;
  /** A name that no other commit has. */
  nextCommitName(): string;
  /** Finishes work that nobody waits for, before the store closes. */
  inBackground(work: Promise<unknown>): void;
}

/** What lets a transaction past the commits that wait. */
export interface Privileges {
  readonly fence?: string;
  readonly hasTurn?: boolean;
}

/** Room in a record for a commit's token and the description of its stage. */
const COMMIT_HEADER_BYTES = 160;
const STAGED_HEADER_BYTES = 16 * 1024;

export class Transaction implements RowTransaction {
  readonly position: number;
  readonly snapshot: Snapshot;
  /** Undefined in a read-only transaction. */
  readonly reads: ReadSet | undefined;
  repeated = false;
  /** Such a commit stops every transaction that had begun with the token and has not committed. */
  commitsTokenAlone = false;
  stats: ReadStats;
  signal: AbortSignal | undefined;
  private readonly stored: SnapshotReader;
  private readonly earlyStart: EarlyStart | undefined;
  private reader: RowReader;
  private overlay: Overlay | undefined;
  private staging: Stage | undefined;
  private state: 'open' | 'committing' | 'ended' = 'open';

  constructor(
    private readonly host: TransactionHost,
    private readonly options: TransactionOptions,
    private readonly privileges: Privileges,
    /** The log's tail, if the transaction begins before that is known. */
    comingTail?: Promise<number>,
  ) {
    this.snapshot = host.context.timeline.pin();
    this.position = this.snapshot.position;
    this.earlyStart = comingTail && new EarlyStart(this.position, comingTail);
    this.stats = options.stats ?? new ReadStats();
    this.signal = options.signal;
    this.reads = options.readOnly ? undefined : new ReadSet();
    this.stored = new SnapshotReader(host.context, host.caches, this.snapshot, options.settings, this);
    this.reader = this.stored;
  }

  get readOnly(): boolean {
    return this.reads === undefined;
  }

  confirmed(): Promise<void> | undefined {
    return this.earlyStart?.confirmed();
  }

  async read(requests: readonly SliceRequest[]): Promise<SliceResult[]> {
    this.requireOpen();
    throwIfAborted(this.signal);
    this.earlyStart?.throwIfFailed();
    const results = await this.reader.read(requests);
    if (this.reads !== undefined) {
      for (let index = 0; index < requests.length; index++) this.reads.addSlices(requests[index], results[index]);
    }
    return results;
  }

  systemRow(family: number, depend: boolean): Uint8Array {
    if (depend) this.reads?.addRow(family, SYSTEM_OWNER);
    const stored = this.snapshot.system.row(family);
    return this.overlay?.systemRow(family, stored) ?? stored;
  }

  put(family: number, owner: number, entry: Entry): void {
    this.writesTo(owner).put(family, owner, entry);
  }

  delete(family: number, owner: number, key: EntryKey): void {
    this.writesTo(owner).delete(family, owner, key);
  }

  clear(family: number, owner: number): void {
    this.writesTo(owner).clear(family, owner);
  }

  dropFamily(family: number): void {
    this.writes().dropFamily(family);
  }

  savepoint(): () => void {
    if (this.reads === undefined) return () => {};
    const undoWrites = this.writes().savepoint();
    const stagedChunks = this.staging?.chunks ?? 0;
    return () => {
      undoWrites();
      if (this.staging === undefined || this.staging.chunks === stagedChunks) return;
      if (stagedChunks === 0) this.abandonStage();
      else this.staging.spoil(new ShardwalkError('INVALID', 'Part of a stage cannot be undone. Roll back instead.'));
    };
  }

  refresh(owners?: readonly number[]): void {
    this.stored.refresh(owners);
  }

  stage(): RowStage {
    this.writes();
    return this.openStage();
  }

  rollback(): void {
    if (this.state === 'open') this.end();
  }

  async commit(): Promise<number> {
    this.requireOpen();
    this.state = 'committing';
    try {
      if (this.earlyStart !== undefined) await this.earlyStart.confirmed();
      if (this.repeated || this.reads === undefined) return this.position;
      const changes = this.overlay?.changes() ?? [];
      const writes = changes.length > 0 || this.overlay?.droppedFamilies.length || this.staging?.chunks;
      if (!writes && !this.commitsTokenAlone) return this.position;
      const { token } = this.options;
      const { context, partitionCount } = this.host;
      const marks =
        token === undefined || this.commitsTokenAlone ? [] : [tokenChange(token, partitionCount, Date.now())];
      const tooLarge = sizeOf(changes) > context.log.maxPayloadBytes / 2;
      if (!tooLarge && !this.staging?.chunks) return await this.propose(this.reads, [...changes, ...marks]);
      return await this.proposeStaged(this.reads, changes, marks, tooLarge);
    } finally {
      this.end();
    }
  }

  private async proposeStaged(
    reads: ReadSet,
    changes: readonly RowChange[],
    marks: readonly RowChange[],
    stagesAll: boolean,
  ): Promise<number> {
    const stage = this.openStage();
    // Routers follow the system rows from the records alone, so those are never staged.
    const inline = changes.filter(({ owner }) => !stagesAll || owner === SYSTEM_OWNER);
    if (stagesAll) await stage.writeChanges(changes.filter(({ owner }) => owner !== SYSTEM_OWNER));
    const staged = await stage.seal();
    // A collector deletes the claim before the chunks, so this conflict is what keeps a commit from losing them.
    reads.addRow(SystemFamily.fences, SYSTEM_OWNER, { ranges: [keyRange(claimKey(stage.id))], removalsOnly: true });
    const puts = pageOf([claimEntry(stage.id, { kind: 'stage', committed: true })]);
    const claim = { family: SystemFamily.fences, owner: SYSTEM_OWNER, clear: false, deletes: NO_BYTES, puts };
    const position = await this.propose(reads, [...inline, ...marks, claim], staged);
    if (!this.repeated) {
      stage.committed();
      this.staging = undefined;
    }
    return position;
  }

  private async propose(reads: ReadSet, changes: readonly RowChange[], staged?: StagedChanges): Promise<number> {
    const { token, settings } = this.options;
    const dropped = this.overlay?.droppedFamilies ?? [];
    const outcome = await this.host.commits.submit({
      commit: {
        token: token === undefined ? this.host.nextCommitName() : commitNameOf(token),
        changes,
        staged,
        droppedFamilies: dropped.length > 0 ? dropped : undefined,
      },
      sizeBytes: COMMIT_HEADER_BYTES + sizeOf(changes) + 4 * dropped.length + (staged ? STAGED_HEADER_BYTES : 0),
      reads,
      position: this.position,
      repeatable: token !== undefined,
      fence: this.privileges.fence,
      fenceWaitMs: settings.get('tx.fence-wait-ms'),
      hasTurn: this.privileges.hasTurn ?? false,
      signal: this.signal,
    });
    this.repeated = outcome.repeated;
    return outcome.position;
  }

  private openStage(): Stage {
    const { context, keeper, partitionCount } = this.host;
    this.staging ??= new Stage(context.log, keeper, partitionCount, this);
    return this.staging;
  }

  private abandonStage(): void {
    if (this.staging !== undefined) this.host.inBackground(this.staging.abandon());
    this.staging = undefined;
  }

  private end(): void {
    this.state = 'ended';
    this.abandonStage();
    this.stored.refresh();
    this.host.context.timeline.unpin(this.snapshot);
  }

  /** A change that no node can apply must not reach the log, where it would stay. */
  private writesTo(owner: number): Overlay {
    const partition = partitionOf(owner);
    const exists = partition < this.host.partitionCount || partition === UNPLACED_PARTITION || owner === SYSTEM_OWNER;
    if (!exists || !Number.isSafeInteger(owner) || owner < 0) {
      throw new ShardwalkError('INVALID', `No partition of the graph holds the row of ${owner}.`);
    }
    return this.writes();
  }

  private writes(): Overlay {
    this.requireOpen();
    if (this.reads === undefined) throw new ShardwalkError('INVALID', 'A read-only transaction cannot write.');
    if (this.overlay === undefined) {
      this.overlay = new Overlay(this.host.maxWriteBytes);
      this.reader = new MergedReader(this.stored, this.overlay);
    }
    return this.overlay;
  }

  private requireOpen(): void {
    if (this.state !== 'open') throw new ShardwalkError('INVALID', 'The transaction has ended.');
  }
}

function sizeOf(changes: readonly RowChange[]): number {
  return changes.reduce((sum, change) => sum + sizeOfChange(change), 0);
}
