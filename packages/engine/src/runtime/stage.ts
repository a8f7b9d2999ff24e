import type { Batch } from '../batch/batch.ts';
import { allRows } from '../batch/column.ts';
import type { Input } from '../plan/operator.ts';
import { operatorOf } from '../plan/registry.ts';
import type { Plan, Step } from '../plan/step.ts';
import { MemoryAccount } from './memory.ts';
import type { Query } from './query.ts';
import { BatchSizer, Regrouped } from './regroup.ts';
import { Scope } from './scope.ts';

export type Rows = Batch | Iterable<Batch> | AsyncIterable<Batch>;

/** A pull runs up the plan on one call stack, so a plan of thousands of steps has to leave it now and then. */
const STAGES_ON_THE_STACK = 64;
const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/**
 * One run of one step: the wrapper that gives every operator its batch size, profile, cancellation, turn-taking and
 * memory account. It is the operator's view of the query, and the next operator's input.
 */
export class Stage implements Input, AsyncIterator<Batch> {
  private output: AsyncIterator<Batch> | Iterator<Batch> | undefined;
  private account: MemoryAccount | undefined;
  private dismissed: Uint8Array | undefined;
  private dismissedCount = 0;
  private ownsScope = false;
  private ended = false;
  private readonly depth: number;

  private constructor(
    readonly query: Query,
    readonly scope: Scope,
    /** Absent in the stage that feeds a plan its rows. */
    private readonly step: Step | undefined,
    private readonly upstream: Stage | undefined,
    /** Whether the step may run again in the same scope, as in the body of a `repeat`. */
    readonly repeats: boolean,
  ) {
    this.depth = upstream === undefined ? 1 : upstream.depth + 1;
  }

  /** Runs a plan. Nothing happens until the result is pulled, and ending the iteration stops the work. */
  static open(plan: Plan, rows: Rows, query: Query, scope: Scope, repeats = false): Stage {
    let stage = new Stage(query, scope, undefined, undefined, repeats);
    if (Symbol.asyncIterator in rows) stage.output = rows[Symbol.asyncIterator]();
    else stage.output = (Symbol.iterator in rows ? rows : [rows])[Symbol.iterator]();
    for (const step of plan) stage = new Stage(query, scope, step, stage, repeats);
    return stage;
  }

  get memory(): MemoryAccount {
    this.account ??= this.newAccount();
    return this.account;
  }

  /** An account in this step's name that the caller releases. */
  newAccount(): MemoryAccount {
    const { step } = this;
    return new MemoryAccount(this.query.budget, () => (step ? operatorOf(step).describe(step) : 'its input'));
  }

  /** Runs a child plan once for the whole batch. Each row enters with bulk 1, and with its own index as its parent. */
  runChild(plan: Plan, batch: Batch): Stage {
    const tagged = batch.withBulks(undefined).withParents(batch.size === 1 ? undefined : allRows(batch.size));
    return this.runInScope(plan, tagged, new Scope(batch.size));
  }

  /** Runs a child plan on rows that the caller has tagged. The scope closes when the child ends. */
  runInScope(plan: Plan, rows: Rows, scope: Scope): Stage {
    const last = Stage.open(plan, rows, this.query, scope);
    last.ownsScope = true;
    return last;
  }

  /** Runs a child plan as if its steps stood in this one's place: rows keep their parents and bulks. */
  runInline(plan: Plan, rows: Rows, repeats = this.repeats): Stage {
    return Stage.open(plan, rows, this.query, this.scope, repeats);
  }

  dismiss(parent: number): void {
    for (let stage: Stage | undefined = this; stage?.isDismissed(parent) === false; stage = stage.upstream) {
      stage.markDismissed(parent);
    }
  }

  private markDismissed(parent: number): void {
    if (this.dismissed === undefined || parent >= this.dismissed.length) {
      const grown = new Uint8Array(Math.max(this.scope.parentCount, 2 * (this.dismissed?.length ?? 0)));
      if (this.dismissed !== undefined) grown.set(this.dismissed);
      this.dismissed = grown;
    }
    this.dismissed[parent] = 1;
    this.dismissedCount++;
  }

  get hasDismissals(): boolean {
    return this.dismissedCount > 0;
  }

  isDismissed(parent: number): boolean {
    return this.dismissed !== undefined && this.dismissed[parent] === 1;
  }

  /** Leaves out the rows of parents that later steps have dismissed. */
  wanted(batch: Batch): Batch {
    return this.hasDismissals ? batch.filter((row) => !this.isDismissed(batch.parentAt(row))) : batch;
  }

  /** Whether the step may pull more rows to fill a batch. */
  get waits(): boolean {
    return this.step?.neverWaits !== true;
  }

  newSizer(most: number): BatchSizer {
    return new BatchSizer(most, this.expectedRows);
  }

  /** Under a limit, about how many rows may be enough. */
  get expectedRows(): number | undefined {
    const each = this.step?.firstBatchSize;
    return each && each * Math.max(1, this.scope.parentCount);
  }

  [Symbol.asyncIterator](): AsyncIterator<Batch> {
    return this;
  }

  async next(): Promise<IteratorResult<Batch>> {
    if (this.ended) return DONE;
    if (this.dismissedCount === this.scope.parentCount && !this.scope.grows) return this.return();
    const { profiler } = this.query;
    const profile = this.step && profiler?.of(this.step);
    const caller = profile && profiler?.switchTo(profile);
    try {
      if (this.depth % STAGES_ON_THE_STACK === 0) await undefined;
      this.output ??= this.start();
      for (;;) {
        const turn = this.query.breathe();
        if (turn !== undefined) await turn;
        const pulled = await this.output.next();
        if (pulled.done) break;
        const batch = this.wanted(pulled.value);
        if (batch.size === 0) continue;
        if (profile) {
          profile.batches++;
          profile.rows += batch.size;
          profile.bulk += batch.totalBulk();
        }
        return { done: false, value: batch };
      }
      this.end();
      return DONE;
    } catch (error) {
      await this.return();
      throw error;
    } finally {
      if (profile) profiler?.switchTo(caller);
    }
  }

  async return(): Promise<IteratorResult<Batch>> {
    if (this.ended) return DONE;
    this.end();
    await this.output?.return?.();
    if (this.upstream?.ended === false) await this.upstream.return();
    return DONE;
  }

  private start(): AsyncIterator<Batch> {
    const step = this.step as Step;
    const operator = operatorOf(step);
    let input: Input = this.upstream as Stage;
    const size = step.batchSize ?? (operator.traits(step).batched ? this.query.batchSize : undefined);
    if (size !== undefined) {
      // In a loop, batches go on growing from one round to the next.
      const growsOn = this.repeats && step.firstBatchSize !== undefined;
      const sizer = growsOn ? this.scope.state(step, () => this.newSizer(size)) : this.newSizer(size);
      input = new Regrouped(input, sizer, this);
    }
    return operator.run(step, input, this)[Symbol.asyncIterator]();
  }

  private end(): void {
    this.ended = true;
    this.account?.release();
    if (this.ownsScope) this.scope.close();
  }
}
