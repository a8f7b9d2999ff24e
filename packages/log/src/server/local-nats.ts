import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Child, freePorts } from './child.ts';
import { findNatsServer } from './find-nats-server.ts';
import { natsConfig } from './nats-config.ts';

/**
 * Gives the address by which the process `from` is to reach a port of the process `to`, such as a proxy's. For an
 * address that `to` advertises to all, `from` is `gossip` (NATS routes) or `peers` (a storage node).
 */
export type Wiring = (from: string, to: string, port: number) => Promise<string>;

export const directWiring: Wiring = async (_from, _to, port) => `127.0.0.1:${port}`;

export interface LocalNatsOptions {
  readonly directory: string;
  readonly servers: number;
  /** Client ports to use if they are free. */
  readonly ports?: readonly number[];
  readonly wiring?: Wiring;
  readonly report?: (progress: string) => void;
  readonly onLine?: (name: string, line: string) => void;
  readonly onCrash?: (server: Child, how: string) => void;
}

export interface LocalNats {
  /** The value for the setting `nats.servers`. */
  readonly urls: string;
  readonly ports: readonly number[];
  readonly servers: readonly Child[];
  stop(): Promise<void>;
}

/** Runs NATS servers on loopback, named nats-1 and so on, each with its store in a folder of that name. */
export async function startLocalNats(options: LocalNatsOptions): Promise<LocalNats> {
  const { directory, servers: count, wiring = directWiring } = options;
  const command = await findNatsServer(options.report);
  const allPorts = await freePorts(count * 2, options.ports?.slice(0, count));
  const [ports, clusterPorts] = [allPorts.slice(0, count), allPorts.slice(count)];
  const names = ports.map((_, index) => `nats-${index + 1}`);

  const servers = await Promise.all(
    names.map(async (name, index) => {
      const storeDirectory = resolve(directory, name);
      const routes = await Promise.all(
        names.flatMap((other, at) => (other === name ? [] : [wiring(name, other, clusterPorts[at])])),
      );
      const port = clusterPorts[index];
      const cluster = count > 1 ? { port, advertise: await wiring('gossip', name, port), routes } : undefined;
      const configPath = join(storeDirectory, 'nats.conf');
      await mkdir(storeDirectory, { recursive: true });
      await writeFile(configPath, natsConfig({ name, storeDirectory, clientPort: ports[index], cluster }));
      const server: Child = new Child({
        name,
        command,
        args: ['--config', configPath],
        isReady: (line) => line.includes('Server is ready'),
        onLine: (line) => options.onLine?.(name, line),
        onCrash: (how) => options.onCrash?.(server, how),
      });
      return server;
    }),
  );
  const stop = async (): Promise<void> => void (await Promise.all(servers.map((server) => server.stop())));
  try {
    await Promise.all(servers.map((server) => server.start()));
  } catch (error) {
    await stop();
    throw error;
  }
  return { urls: ports.map((port) => `127.0.0.1:${port}`).join(','), ports, servers, stop };
}
