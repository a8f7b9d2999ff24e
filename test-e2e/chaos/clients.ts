import { setTimeout as delay } from 'node:timers/promises';
import type { Database } from '@shardwalk/client';
import { hasErrorCode, type SettingOverrides, toShardwalkError } from '@shardwalk/core';
import type { Operation, Plan, Workload } from './history.ts';
import { Random } from './random.ts';
import { Session } from './session.ts';

const PAUSE_AFTER_ERROR_MS = 200;
const FINAL_READ_TRIES = 5;

/** Runs the workloads through the routers, and records what happens. */
export class Clients {
  readonly history: Operation[] = [];
  /** Transactions that succeeded. */
  succeeded = 0;
  private nextId = 1;
  private stopping = false;
  private loops: Promise<void>[] = [];

  /** `databases` holds one connection for each router. */
  constructor(
    private readonly databases: readonly Database[],
    private readonly workloads: readonly Workload[],
  ) {}

  start(count: number, seed: number): void {
    this.loops = Array.from({ length: count }, (_, client) =>
      this.loop(client % this.databases.length, new Random(seed * 1000 + client)),
    );
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.loops);
  }

  /** They bypass the caches, so that they show what is stored. */
  async readEverything(): Promise<void> {
    for (const workload of this.workloads) {
      for (const plan of workload.finalReads()) {
        for (let tries = 1; ; tries++) {
          const { error } = await this.perform(this.nextId++, workload, plan, 0, { 'cache.db-cache': false });
          if (error === undefined) break;
          if (tries === FINAL_READ_TRIES) throw new Error(`A final read of ${workload.name} failed: ${error.message}`);
        }
      }
    }
  }

  private async loop(router: number, random: Random): Promise<void> {
    const lots = this.workloads.flatMap((workload) => Array<Workload>(workload.weight).fill(workload));
    while (!this.stopping) {
      const id = this.nextId++;
      const workload = random.pick(lots);
      const { error } = await this.perform(id, workload, workload.next(id, random), router);
      if (error === undefined) this.succeeded++;
      else if (error.code !== 'CONFLICT') await delay(PAUSE_AFTER_ERROR_MS);
    }
  }

  private async perform(
    id: number,
    { name: workload }: Workload,
    { readOnly, detail, run }: Plan<unknown>,
    router: number,
    settings?: SettingOverrides,
  ): Promise<Operation> {
    const session = new Session([...this.databases.slice(router), ...this.databases.slice(0, router)], settings);
    const startMs = performance.now();
    const error = await run(session).then(
      () => undefined,
      (thrown) => {
        const { code, message, stack } = toShardwalkError(thrown);
        return { code, message: hasErrorCode(thrown, code) ? message : (thrown.stack ?? stack) };
      },
    );
    const outcome = error === undefined ? 'ok' : session.mayHaveWritten ? 'unknown' : 'failed';
    const operation: Operation = {
      id,
      workload,
      router,
      readOnly,
      startMs,
      endMs: performance.now(),
      outcome,
      error,
      detail,
    };
    this.history.push(operation);
    return operation;
  }
}
