import { type NameKind, ShardwalkError, type StoredSchema, SystemFamily } from '@shardwalk/core';
import type { RowStore, RowTransaction } from '../../rows/row-store.ts';
import type { GraphParts } from '../scope.ts';
import { describeSchema, parseSchemaDocument } from './document.ts';
import { jobRecords, putJobRecord, putSchema, storedSchema } from './job-records.ts';
import { JobRunner } from './job-runner.ts';
import { pendingJobs } from './jobs.ts';
import { mergeSchema, namesIn } from './merge.ts';

export interface JobStatus {
  readonly description: string;
  readonly state: 'running' | 'queued' | 'failed';
  readonly verticesDone: number;
  /** What a job waits for, or why it failed. */
  readonly detail?: string;
}

export type SchemaDescription = ReturnType<typeof describeSchema> & { readonly jobs: readonly JobStatus[] };

export interface ApplyOptions {
  /** Removes the rules and indexes that the document does not name. */
  readonly prune?: boolean;
  /** Whether to return only once existing data has been indexed, cut and checked. The default is true. */
  readonly wait?: boolean;
  readonly signal?: AbortSignal;
  progress?(message: string): void;
}

/** Changes and reports the schema. */
export class SchemaManager {
  private readonly runner: JobRunner;

  constructor(
    private readonly rows: RowStore,
    private readonly parts: GraphParts,
  ) {
    this.runner = new JobRunner(rows, parts);
  }

  async apply(given: unknown, options: ApplyOptions = {}): Promise<SchemaDescription> {
    const { names, counters } = this.parts;
    const { signal, prune = false } = options;
    const document = parseSchemaDocument(given);
    for (const [kind, used] of Object.entries(namesIn(document))) await names.register(kind as NameKind, used, signal);
    const families = new Map<string, number>();
    await this.change(signal, async (stored) => {
      for (const name of document.indexes.keys()) {
        const isNew = !families.has(name) && !stored.indexes.some((index) => index.name === name);
        if (isNew) families.set(name, await counters.allocateFamily(signal));
      }
      const idOf = (kind: NameKind, name: string): number => names.idOf(kind, name) as number;
      return mergeSchema(stored, document, { idOf, familyOf: (name) => families.get(name) as number, prune });
    });
    return options.wait === false ? this.describe(signal) : this.finished(options);
  }

  dropIndex(name: string, signal?: AbortSignal): Promise<void> {
    return this.change(signal, async (stored) => {
      const indexes = stored.indexes.filter((index) => index.name !== name);
      if (indexes.length === stored.indexes.length)
        throw new ShardwalkError('NOT_FOUND', `There is no index '${name}'.`);
      return { ...stored, indexes };
    });
  }

  describe(signal?: AbortSignal): Promise<SchemaDescription> {
    return this.rows.transact({ settings: this.rows.settings, readOnly: true, signal }, async (transaction) => {
      this.parts.names.learn(transaction);
      return { ...describeSchema(storedSchema(transaction), this.parts.names), jobs: this.jobsOf(transaction) };
    });
  }

  close(): Promise<void> {
    return this.runner.close();
  }

  private jobsOf(transaction: RowTransaction): JobStatus[] {
    const records = jobRecords(transaction);
    const jobs = pendingJobs(storedSchema(transaction));
    const pending = jobs.map(({ id, description }, at): JobStatus => {
      const verticesDone = records.get(id)?.verticesDone ?? 0;
      return at === 0
        ? { description, state: 'running', verticesDone, detail: this.runner.obstacle }
        : { description, state: 'queued', verticesDone, detail: `Waits for ${jobs[0].description}.` };
    });
    const failed = [...records.values()].flatMap(({ failure, verticesDone }): JobStatus[] =>
      failure === undefined
        ? []
        : [{ description: failure.description, state: 'failed', verticesDone, detail: failure.message }],
    );
    return [...pending, ...failed];
  }

  private change(
    signal: AbortSignal | undefined,
    edit: (stored: StoredSchema) => Promise<StoredSchema>,
  ): Promise<void> {
    return this.rows.transact({ settings: this.rows.settings, signal }, async (transaction) => {
      const next = await edit(storedSchema(transaction));
      for (const [id, { failure }] of jobRecords(transaction))
        if (failure !== undefined) putJobRecord(transaction, id, undefined);
      putSchema(transaction, next);
      const records = jobRecords(transaction);
      for (const { id } of pendingJobs(next))
        if (!records.has(id)) putJobRecord(transaction, id, this.runner.freshRecord());
    });
  }

  /** Waits until no job is left. The work goes on if the caller gives up. */
  private async finished({ signal, progress }: ApplyOptions): Promise<SchemaDescription> {
    let wake = (): void => {};
    const onAbort = (): void => wake();
    const stopListening = this.rows.onSystemChange(({ family }) => {
      if (family === SystemFamily.schema || family === SystemFamily.schemaJobs) wake();
    });
    signal?.addEventListener('abort', onAbort);
    try {
      for (;;) {
        const changed = new Promise<void>((resolve) => {
          wake = resolve;
        });
        const description = await this.describe(signal);
        const running = description.jobs.find(({ state }) => state === 'running');
        if (running === undefined) return requireNoFailure(description);
        progress?.(`${running.description}: ${running.verticesDone} vertices done`);
        await changed;
      }
    } finally {
      stopListening();
      signal?.removeEventListener('abort', onAbort);
    }
  }
}

function requireNoFailure(description: SchemaDescription): SchemaDescription {
  const failures = description.jobs.map(
    ({ description, detail }) => `Gave up ${description}, and undid that change. ${detail}`,
  );
  if (failures.length > 0) throw new ShardwalkError('CONSTRAINT', failures.join(' '));
  return description;
}
