import { createWriteStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { connect, type Database } from '@shardwalk/cli';
import { messageOf } from '@shardwalk/core';
import type { UnsafeSwitches } from '@shardwalk/router';
import { startCluster, type TestCluster } from '../support/cluster.ts';
import { checkHistory, newWorkloads } from './checker.ts';
import { Clients } from './clients.ts';
import { FAULTS, type FaultName, faultSchedule } from './faults.ts';
import type { Anomaly, Operation } from './history.ts';
import { askWithoutQuorum, type Refusal, setUpProbes, timeToServe } from './probes.ts';
import { Random } from './random.ts';
import { checkIntegrity, growAndDrain, untilWhole } from './topology.ts';

const PROGRESS_INTERVAL_MS = 30_000;
const STALL_MS = 120_000;
/** Beyond the time that the cluster takes to ride it out. The longer ones outlast heartbeats and leases. */
const FAULT_HOLDS_MS = [0, 0, 300, 1000, 2000, 6000];

export interface ChaosOptions {
  readonly seed: number;
  readonly transactions: number;
  readonly faults: number;
  readonly kinds: readonly FaultName[];
  readonly clients: number;
  /** Grows to four storage nodes and drains back, over and over, all through the faults. */
  readonly resize?: boolean;
  readonly loseQuorum?: boolean;
  readonly unsafe?: keyof UnsafeSwitches;
  /** The script that stands in for `shardwalk` under `unsafe`. */
  readonly unsafeProgram: string;
  /** Ends the run early. What has been recorded is still checked. */
  readonly signal: AbortSignal;
  readonly report: (progress: string) => void;
}

export interface FaultRecord {
  readonly kind: FaultName;
  readonly victim: string;
  readonly startMs: number;
  /** Until every other router had served a read and a write. */
  readonly resumedAfterMs: number;
  readonly healedMs: number;
}

export interface ChaosResult {
  readonly history: readonly Operation[];
  readonly faults: readonly FaultRecord[];
  readonly refusals: readonly Refusal[];
  readonly resizes: number;
  readonly anomalies: Anomaly[];
  /** Holds the data, the processes' output and the history, until `discard` is called. */
  readonly directory: string;
  discard(): void;
}

export async function runChaos(options: ChaosOptions): Promise<ChaosResult> {
  const directory = mkdtempSync(join(tmpdir(), 'shardwalk-chaos-'));
  const output = createWriteStream(join(directory, 'output.log'));
  const note = (line: string): void => void output.write(`${performance.now().toFixed(0)} ${line}\n`);
  const anomalies: Anomaly[] = [];
  const cluster = await startCluster({
    directory: join(directory, 'cluster'),
    storage: 3,
    routers: 2,
    replicas: 3,
    natsServers: 3,
    cuttable: true,
    // Small, so that reads keep reaching the storage nodes.
    settings: { 'cache.db-cache-size': '256KB' },
    ...(options.unsafe && {
      program: [process.execPath, options.unsafeProgram],
      env: { CHAOS_UNSAFE: options.unsafe },
    }),
    onLine: (name, line) => note(`${name}: ${line}`),
    onCrash: ({ plan, lines }, how) =>
      anomalies.push({ kind: 'misbehaviour', message: `${plan.name} ${how}: ${lines.at(-1)}` }),
  });
  const databases: Database[] = [];
  try {
    for (const index of cluster.routers.keys()) databases.push(await connect(cluster.grpc(index)));
    const trial = new Trial(cluster, databases, options, note, anomalies);
    await trial.run().catch((error) => anomalies.push({ kind: 'misbehaviour', message: messageOf(error) }));
    const { history, faults, refusals, resizes } = trial;
    for (const [name, records] of Object.entries({ history, faults })) {
      writeFileSync(join(directory, `${name}.jsonl`), records.map((record) => `${JSON.stringify(record)}\n`).join(''));
    }
    const discard = (): void => rmSync(directory, { recursive: true });
    return { history, faults, refusals, resizes, anomalies, directory, discard };
  } finally {
    await Promise.all(databases.map((database) => database.close()));
    await cluster.stop();
    await new Promise((resolve) => output.end(resolve));
  }
}

class Trial {
  readonly faults: FaultRecord[] = [];
  refusals: Refusal[] = [];
  resizes = 0;
  private readonly workloads = newWorkloads();
  private readonly clients: Clients;
  private readonly random: Random;

  constructor(
    private readonly cluster: TestCluster,
    private readonly databases: readonly Database[],
    private readonly options: ChaosOptions,
    private readonly note: (line: string) => void,
    private readonly anomalies: Anomaly[],
  ) {
    this.clients = new Clients(databases, this.workloads);
    this.random = new Random(options.seed);
  }

  get history(): readonly Operation[] {
    return this.clients.history;
  }

  async run(): Promise<void> {
    const { cluster, databases, options, clients } = this;
    await setUpProbes(databases[0]);
    for (const workload of this.workloads) await workload.setUp(databases[0]);
    clients.start(options.clients, options.seed);
    const ticker = setInterval(() => options.report(`${clients.succeeded} transactions`), PROGRESS_INTERVAL_MS);
    try {
      let faulting = true;
      const faults = this.injectFaults().finally(() => {
        faulting = false;
      });
      // Both end before either's failure is raised, so that no fault strikes a cluster that is being taken down.
      const ends = await Promise.allSettled([faults, options.resize && this.resizeWhile(() => faulting)]);
      for (const end of ends) if (end.status === 'rejected') throw end.reason;
      if (options.loseQuorum) this.refusals = await askWithoutQuorum(cluster, databases);
    } finally {
      clearInterval(ticker);
      await clients.stop();
    }
    await clients.readEverything();
    for (const anomaly of checkHistory(this.history)) this.anomalies.push(anomaly);
    this.anomalies.push(...(await checkIntegrity(cluster)));
  }

  private async injectFaults(): Promise<void> {
    const { kinds, faults, transactions } = this.options;
    for (const [index, kind] of faultSchedule(kinds, faults, this.random).entries()) {
      await this.untilSucceeded((transactions * (index + 0.5)) / faults);
      if (this.options.signal.aborted) return;
      await this.inject(kind);
    }
    await this.untilSucceeded(transactions);
  }

  private async inject(kind: FaultName): Promise<void> {
    const { cluster, databases, random } = this;
    const { victim, heal } = await FAULTS[kind](cluster, random);
    const startMs = performance.now();
    this.note(`chaos: ${kind} ${victim.plan.name}`);
    const resumedAfterMs = await timeToServe(databases.filter((_, index) => cluster.routers[index] !== victim));
    await delay(random.pick(FAULT_HOLDS_MS));
    this.note(`chaos: healing ${victim.plan.name}`);
    await heal();
    const count = this.faults.push({
      kind,
      victim: victim.plan.name,
      startMs,
      resumedAfterMs,
      healedMs: performance.now(),
    });
    this.options.report(
      `fault ${count}: ${kind} (${victim.plan.name}), served again after ${resumedAfterMs.toFixed(0)} ms; ${this.clients.succeeded} transactions`,
    );
    // The promise is for one process down at a time.
    await timeToServe(databases);
    await untilWhole(databases);
  }

  private async resizeWhile(wanted: () => boolean): Promise<void> {
    const newcomer = await this.cluster.addStorage();
    do {
      await growAndDrain(this.databases, newcomer.plan.name, (line) => {
        this.note(`chaos: ${line}`);
        this.options.report(line);
      });
      this.resizes++;
    } while (wanted());
  }

  private async untilSucceeded(count: number): Promise<void> {
    for (let last = -1, sinceMs = 0; this.clients.succeeded < count && !this.options.signal.aborted; await delay(20)) {
      if (this.clients.succeeded !== last) [last, sinceMs] = [this.clients.succeeded, performance.now()];
      if (performance.now() - sinceMs > STALL_MS) throw new Error(`No transaction succeeded for ${STALL_MS} ms.`);
    }
  }
}
