import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { LocalCluster, type LocalClusterOptions } from '@shardwalk/cli/cluster';
import type { Child } from '@shardwalk/log';
import { connect as connectToNats } from 'nats';
import { Network } from './network.ts';

/** Found by walking up, since this file also runs from inside bundles. */
function checkoutAbove(path: string): string {
  if (existsSync(join(path, 'pnpm-workspace.yaml'))) return path;
  if (dirname(path) === path) throw new Error('This must run from a checkout of Shardwalk.');
  return checkoutAbove(dirname(path));
}

export const CHECKOUT = checkoutAbove(fileURLToPath(import.meta.url));
export const SHARDWALK = join(CHECKOUT, 'dist', 'shardwalk.js');

export interface TestClusterOptions extends Partial<Omit<LocalClusterOptions, 'wiring'>> {
  /** Puts a proxy on every link between the processes, so that `network` can cut them off. */
  readonly cuttable?: boolean;
}

/**
 * Real processes on loopback. Each is a `Child`, with `kill`, `stop`, `start`, `pause`, `resume`, `pid` and its last
 * `lines` of output, and keeps its ports when it starts again.
 */
export class TestCluster {
  private constructor(
    private readonly local: LocalCluster,
    readonly directory: string,
    private readonly ownsDirectory: boolean,
    readonly network: Network,
  ) {}

  /** The default is three storage nodes with one replica, one router and one NATS server, in a temporary directory. */
  static async start(options: TestClusterOptions = {}): Promise<TestCluster> {
    const ownsDirectory = options.directory === undefined;
    const directory = options.directory ?? mkdtempSync(join(tmpdir(), 'shardwalk-cluster-'));
    const network = new Network();
    try {
      const local = await LocalCluster.start({
        ...(ownsDirectory && { replicas: 1, natsServers: 1 }),
        program: [process.execPath, SHARDWALK],
        ...options,
        directory,
        wiring: options.cuttable ? network.wiring : undefined,
      });
      return new TestCluster(local, directory, ownsDirectory, network);
    } catch (error) {
      await network.close();
      if (ownsDirectory) rmSync(directory, { recursive: true, force: true });
      throw error;
    }
  }

  get routers(): readonly Child[] {
    return this.local.routers;
  }

  /** Their node ids are their names: storage-1, storage-2 and so on. */
  get storage(): readonly Child[] {
    return this.local.storage;
  }

  get nats(): readonly Child[] {
    return this.local.nats.servers;
  }

  /** The value for `--nats`. */
  get natsUrls(): string {
    return this.local.nats.urls;
  }

  /** The value for `--router`. */
  grpc(router = 0): string {
    return this.local.addresses().routers[router].grpc;
  }

  gremlin(router = 0): string {
    return this.local.addresses().routers[router].gremlin;
  }

  addStorage(): Promise<Child> {
    return this.local.addStorage();
  }

  /** Kills the process and deletes its data, as if its disk were lost. */
  async wipe(child: Child): Promise<void> {
    await child.kill();
    const data = join(this.directory, child.plan.name);
    rmSync(this.nats.includes(child) ? join(data, 'jetstream') : data, { recursive: true });
  }

  natsLeader(): Promise<Child> {
    return natsLeader(this.natsUrls, this.nats, 'shardwalk-log');
  }

  /** Kills every process, and removes the directory if it was temporary. */
  async stop(): Promise<void> {
    await this.local.kill();
    await this.network.close();
    if (this.ownsDirectory) rmSync(this.directory, { recursive: true, force: true });
  }
}

export const startCluster = TestCluster.start;

/** Waits for the stream to have a leader. */
export async function natsLeader(urls: string, servers: readonly Child[], stream: string): Promise<Child> {
  for (let tries = 0; tries < 60; tries++, await delay(250)) {
    const connection = await connectToNats({ servers: urls.split(','), reconnect: false, timeout: 1000 });
    const reply = await connection.request(`$JS.API.STREAM.INFO.${stream}`).catch(() => undefined);
    await connection.close();
    const name = reply?.json<{ cluster?: { leader?: string } }>().cluster?.leader;
    const leader = servers.find(({ plan }) => plan.name === name);
    if (leader) return leader;
  }
  throw new Error(`The stream ${stream} has no leader.`);
}

/** Counts the log's new records and their bytes, until the function that it gives is called. */
export async function tallyRecords(urls: string): Promise<() => Promise<{ records: number; bytes: number }>> {
  const connection = await connectToNats({ servers: urls.split(',') });
  const tally = { records: 0, bytes: 0 };
  connection.subscribe('shardwalk.committed', {
    callback(_error, { data }) {
      tally.records++;
      tally.bytes += data.length;
    },
  });
  await connection.flush();
  return () => connection.drain().then(() => tally);
}
