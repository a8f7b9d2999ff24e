import type { Batch } from '../batch/batch.ts';
import { allRows } from '../batch/column.ts';
import type { Input } from '../plan/operator.ts';
import { operatorOf } from '../plan/registry.ts';
import type { Plan, Step } from '../plan/step.ts';
import { MemoryAccount } from './memory.ts';
import type { Query } from './query.ts';
import { Regrouped } from './regroup.ts';
import { Scope } from './scope.ts';

export type Rows = Batch | Iterable<Batch> | AsyncIterable<Batch>;

const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/**
 * One run of one step: the wrapper that gives every operator its batch size, profile, cancellation, turn-taking and
 * memory account. It is the operator's view of the query, and the next operator's input.
 */
export class Stage implements Input, AsyncIterator<Batch> {
  private output: AsyncIterator<Batch> | Iterator<Batch> | undefined;
  private account: MemoryAccount | undefined;
  private dismissed: Set<number> | undefined;
  private ownsScope = false;
  private ended = false;

  private constructor(
    readonly query: Query,
    readonly scope: Scope,
    /** Absent in the stage that feeds a plan its rows. */
    private readonly step: Step | undefined,
    private readonly upstream: Stage | undefined,
  ) {}

  /** Runs a plan. Nothing happens until the result is pulled, and ending the iteration stops the work. */
  static open(plan: Plan, rows: Rows, query: Query, scope: Scope): Stage {
    let stage = new Stage(query, scope, undefined, undefined);
    if (Symbol.asyncIterator in rows) stage.output = rows[Symbol.asyncIterator]();
    else stage.output = (Symbol.iterator in rows ? rows : [rows])[Symbol.iterator]();
    for (const step of plan) stage = new Stage(query, scope, step, stage);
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
  runInline(plan: Plan, rows: Rows): Stage {
    return Stage.open(plan, rows, this.query, this.scope);
  }

  dismiss(parent: number): void {
    this.dismissed ??= new Set();
    this.dismissed.add(parent);
    this.upstream?.dismiss(parent);
  }

  /** Leaves out the rows of parents that later steps have dismissed. */
  wanted(batch: Batch): Batch {
    const { dismissed } = this;
    return dismissed === undefined ? batch : batch.filter((row) => !dismissed.has(batch.parentAt(row)));
  }

  [Symbol.asyncIterator](): AsyncIterator<Batch> {
    return this;
  }

  async next(): Promise<IteratorResult<Batch>> {
    if (this.ended) return DONE;
    const { profiler } = this.query;
    const profile = this.step && profiler?.of(this.step);
    const caller = profile && profiler?.switchTo(profile);
    try {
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
    if (size !== undefined) input = new Regrouped(input, size, step.firstBatchSize, this);
    return operator.run(step, input, this)[Symbol.asyncIterator]();
  }

  private end(): void {
    this.ended = true;
    this.account?.release();
    if (this.ownsScope) this.scope.close();
  }
}
