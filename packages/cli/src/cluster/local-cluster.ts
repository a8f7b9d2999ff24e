import { writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { SettingOverrides } from '@shardwalk/core';
import {
  Child,
  type DirectoryLock,
  directWiring,
  freePorts,
  type LocalNats,
  type LocalNatsOptions,
  lockDirectory,
  startLocalNats,
} from '@shardwalk/log';
import { type ClusterLayout, type ClusterShape, chooseLayout, saveLayout } from './layout.ts';

export interface LocalClusterOptions
  extends ClusterShape,
    Pick<LocalNatsOptions, 'wiring' | 'report' | 'onLine' | 'onCrash'> {
  readonly directory: string;
  /** The program and its first arguments, which together run `shardwalk`. */
  readonly program: readonly string[];
  readonly settings?: SettingOverrides;
  /** Added to the environment of the storage nodes and routers. */
  readonly env?: NodeJS.ProcessEnv;
  /** Abandons the start. */
  readonly signal?: AbortSignal;
}

export interface ClusterAddresses {
  readonly routers: readonly { grpc: string; gremlin: string; pid?: number }[];
  readonly storage: readonly { pid?: number }[];
  readonly nats: readonly { pid?: number }[];
}

/** NATS servers, storage nodes and routers, as processes on loopback with their data under one directory. */
export class LocalCluster {
  readonly storage: Child[] = [];
  readonly routers: Child[] = [];
  private readonly ports: Record<string, readonly number[] | undefined>;

  private constructor(
    private readonly options: LocalClusterOptions,
    private readonly layout: ClusterLayout,
    private readonly lock: DirectoryLock,
    readonly nats: LocalNats,
  ) {
    this.ports = { ...layout.ports, nats: nats.ports };
  }

  /** Resolves once every process can serve. */
  static async start(options: LocalClusterOptions): Promise<LocalCluster> {
    const { directory, signal, report = () => {} } = options;
    const lock = lockDirectory(directory);
    let cluster: LocalCluster | undefined;
    const abandon = (): void => void cluster?.kill();
    signal?.addEventListener('abort', abandon);
    try {
      const layout = await chooseLayout(directory, options, report);
      await saveLayout(directory, layout);
      const nats = await startLocalNats({ ...options, servers: layout.natsServers, ports: layout.ports.nats });
      cluster = new LocalCluster(options, layout, lock, nats);
      await cluster.startServers();
      return cluster;
    } catch (error) {
      await cluster?.kill();
      lock.release();
      throw signal?.aborted ? signal.reason : error;
    } finally {
      signal?.removeEventListener('abort', abandon);
    }
  }

  get processes(): Child[] {
    return [...this.routers, ...this.storage, ...this.nats.servers];
  }

  addresses(): ClusterAddresses {
    return {
      routers: this.routers.map(({ readyLine, pid }) => {
        const { grpc, gremlin } = JSON.parse(readyLine);
        return { grpc, gremlin, pid };
      }),
      storage: this.storage.map(({ pid }) => ({ pid })),
      nats: this.nats.servers.map(({ pid }) => ({ pid })),
    };
  }

  /** Starts one more storage node, which holds nothing until partitions are moved to it. */
  async addStorage(): Promise<Child> {
    const node = await this.planStorage();
    await this.save();
    await node.start();
    return node;
  }

  /** Stops each tier before the one that it depends on. */
  async stop(): Promise<void> {
    for (const tier of [this.routers, this.storage]) await Promise.all(tier.map((child) => child.stop()));
    await this.nats.stop();
    this.lock.release();
  }

  async kill(): Promise<void> {
    await Promise.all(this.processes.map((child) => child.kill()));
    this.lock.release();
  }

  private get settingsPath(): string {
    return resolve(this.options.directory, 'settings.json');
  }

  private async startServers(): Promise<void> {
    const { storage, routers, replicas } = this.layout;
    const settings = { ...this.options.settings, 'cluster.storage-nodes': storage, 'cluster.replicas': replicas };
    // A file, because other users can read a command line.
    await writeFile(this.settingsPath, JSON.stringify(settings), { mode: 0o600 });
    while (this.storage.length < storage) await this.planStorage();
    while (this.routers.length < routers) await this.planRouter();
    await this.save();
    this.options.signal?.throwIfAborted();
    await Promise.all([...this.storage, ...this.routers].map((child) => child.start()));
  }

  private save(): Promise<void> {
    return saveLayout(this.options.directory, { ...this.layout, storage: this.storage.length, ports: this.ports });
  }

  private async planStorage(): Promise<Child> {
    const { directory, wiring = directWiring } = this.options;
    const name = `storage-${this.storage.length + 1}`;
    const [port] = await this.portsFor(name, 1);
    const advertised = await wiring('peers', name, port);
    const args = [
      '--data',
      join(directory, name),
      '--id',
      name,
      '--listen',
      `127.0.0.1:${port}`,
      '--advertise',
      advertised,
    ];
    const node = await this.plan(name, 'storage', args);
    this.storage.push(node);
    return node;
  }

  private async planRouter(): Promise<void> {
    const name = `router-${this.routers.length + 1}`;
    const [grpc, gremlin] = await this.portsFor(name, 2);
    this.routers.push(
      await this.plan(name, 'router', ['--listen', `127.0.0.1:${grpc}`, '--gremlin', `127.0.0.1:${gremlin}`]),
    );
  }

  private async portsFor(name: string, count: number): Promise<number[]> {
    const ports = await freePorts(count, this.ports[name]);
    this.ports[name] = ports;
    return ports;
  }

  private async plan(name: string, command: string, args: readonly string[]): Promise<Child> {
    const { program, env, onLine, onCrash, wiring = directWiring } = this.options;
    const { servers, ports } = this.nats;
    const nats = await Promise.all(servers.map(({ plan }, index) => wiring(name, plan.name, ports[index])));
    const child: Child = new Child({
      name,
      command: program[0],
      args: [
        ...program.slice(1),
        command,
        ...args,
        '--nats',
        nats.join(),
        '--config',
        this.settingsPath,
        '--format',
        'json',
      ],
      env,
      isReady: (line, stream) => stream === 'stdout' && line.startsWith('{'),
      onLine: (line) => onLine?.(name, line),
      onCrash: (how) => onCrash?.(child, how),
    });
    return child;
  }
}
