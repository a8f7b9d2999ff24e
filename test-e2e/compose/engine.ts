import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { Child, findNatsServer } from '@shardwalk/log';
import { CHECKOUT } from '../support/cluster.ts';

export async function run(command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): Promise<string> {
  const options = { cwd: CHECKOUT, env: { ...process.env, ...env }, maxBuffer: 2 ** 26 };
  return (await promisify(execFile)(command, args, options)).stdout;
}

/** Debian 12 has only the standalone docker-compose. */
export const hasComposePlugin = await run('docker', ['compose', 'version']).then(
  () => true,
  () => false,
);

/** A Docker engine, and the network in which its published ports appear. */
export class Engine {
  /** What docker and docker compose need to use it. */
  readonly env: Record<string, string> = {};
  private daemon: Child | undefined;

  private constructor(private readonly directory?: string) {}

  /** The machine's engine if it has one, and otherwise a private one with base images made here. */
  static async find(): Promise<Engine> {
    const sockets = ['/var/run/docker.sock', join(homedir(), '.docker/run/docker.sock')];
    if (process.env.DOCKER_HOST || sockets.some(existsSync)) return new Engine();
    return Engine.startPrivate({ baseImages: true });
  }

  /** Runs dockerd in a network namespace of its own, so that its bridges and firewall rules touch nothing else. */
  static async startPrivate({ baseImages }: { baseImages: boolean }): Promise<Engine> {
    await run('sh', [
      '-c',
      '[ "$(id -u)" = 0 ] && for tool in dockerd debootstrap ip; do command -v $tool || exit; done',
    ]).catch(() => {
      throw new Error(
        'A private Docker engine needs root, and: apt-get install docker.io docker-compose debootstrap iproute2',
      );
    });
    const directory = mkdtempSync(join(tmpdir(), 'sw-engine-'));
    const engine = new Engine(directory);
    engine.env.DOCKER_HOST = `unix://${directory}/docker.sock`;
    try {
      await run('ip', ['netns', 'add', engine.namespace]);
      await engine.runInNetwork('ip', ['link', 'set', 'lo', 'up']);
      const places = ['data-root', 'exec-root', 'pidfile'].map((option) => `--${option}=${join(directory, option)}`);
      engine.daemon = new Child({
        name: 'dockerd',
        command: 'nsenter',
        args: [`--net=/run/netns/${engine.namespace}`, 'dockerd', `--host=${engine.env.DOCKER_HOST}`, ...places],
        isReady: (line) => line.includes('API listen on'),
      });
      await engine.daemon.start();
      if (baseImages) await engine.makeBaseImages();
      return engine;
    } catch (error) {
      await engine.stop();
      throw error;
    }
  }

  get namespace(): string {
    return basename(this.directory ?? '');
  }

  docker(...args: string[]): Promise<string> {
    return run('docker', args, this.env);
  }

  compose(args: readonly string[], env: NodeJS.ProcessEnv = {}): Promise<string> {
    const [command, ...first] = hasComposePlugin ? ['docker', 'compose'] : ['docker-compose'];
    return run(command, [...first, ...args], { ...this.env, COMPOSE_HTTP_TIMEOUT: '300', ...env });
  }

  runInNetwork(command: string, args: readonly string[], env?: NodeJS.ProcessEnv): Promise<string> {
    if (this.directory === undefined) return run(command, args, env);
    return run('nsenter', [`--net=/run/netns/${this.namespace}`, command, ...args], env);
  }

  async stop(): Promise<void> {
    if (this.directory === undefined) return;
    if (this.daemon?.running) {
      const containers = (await this.docker('ps', '--all', '--quiet')).split('\n').filter(Boolean);
      if (containers.length > 0) await this.docker('rm', '--force', ...containers);
      await this.daemon.stop();
    }
    // dockerd leaves its own namespace mounted.
    await run('umount', [join(this.directory, 'exec-root/netns/default')]).catch(() => undefined);
    await run('ip', ['netns', 'delete', this.namespace]).catch(() => undefined);
    rmSync(this.directory, { recursive: true, force: true });
  }

  private async makeBaseImages(): Promise<void> {
    await run('bash', ['test-e2e/compose/make-base-images.sh', await findNatsServer()], this.env);
    Object.assign(this.env, {
      NODE_IMAGE: 'shardwalk-base:node',
      BUILD_IMAGE: 'shardwalk-base:build',
      NATS_IMAGE: 'shardwalk-base:nats',
    });
  }
}
