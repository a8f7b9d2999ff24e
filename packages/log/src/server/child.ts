import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { ShardwalkError } from '@shardwalk/core';

const READY_TIMEOUT_MS = 120_000;
const STOP_TIMEOUT_MS = 10_000;
const KEPT_LINES = 40;

export interface ChildPlan {
  readonly name: string;
  readonly command: string;
  readonly args: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
  /** Whether a line of its output says that it can serve. */
  isReady(line: string, stream: 'stdout' | 'stderr'): boolean;
  /** Takes every other line. */
  readonly onLine?: (line: string) => void;
  /** Told when a process that had been ready ends without being asked to. */
  readonly onCrash?: (how: string) => void;
}

/** Windows ends a process's children with it. Elsewhere they need a group of their own, and a guard. */
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

/** Kills the child if this process dies first, even by SIGKILL, which ends the shell's input without a line. */
function guard(child: ChildProcess): void {
  if (!HAS_PROCESS_GROUPS || child.pid === undefined) return;
  const shell = spawn('/bin/sh', ['-c', `read -r _ || kill -KILL ${child.pid}`], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  // Without a shell the child merely goes unguarded.
  for (const emitter of [shell, shell.stdin]) emitter.on('error', () => {});
  child.once('exit', () => shell.stdin.end('\n'));
}

/** A server process that can be stopped and started again, and that does not outlive this one. */
export class Child {
  /** The line by which it last said that it was ready. */
  readyLine = '';
  /** Its latest output. */
  readonly lines: string[] = [];
  private process: ChildProcess | undefined;
  private ended: Promise<string> = Promise.resolve('');
  private endExpected = false;

  constructor(readonly plan: ChildPlan) {}

  get pid(): number | undefined {
    return this.process?.pid;
  }

  get running(): boolean {
    return this.process?.exitCode === null && this.process.signalCode === null;
  }

  /** Resolves once it is ready. */
  async start(): Promise<void> {
    const { name, command, args, env, isReady, onLine, onCrash } = this.plan;
    // Detached, so that Ctrl-C reaches only this process, which then stops its children in order.
    const child = spawn(command, args, {
      stdio: ['ignore', 'pipe', 'pipe'],
      env: { ...process.env, ...env },
      detached: HAS_PROCESS_GROUPS,
    });
    guard(child);
    this.process = child;
    this.endExpected = false;
    this.ended = new Promise<string>((resolve) => {
      child.once('error', (error) => resolve(`could not be run (${error.message})`));
      child.once('close', (code, signal) => resolve(signal ? `was ended by ${signal}` : `exited with status ${code}`));
    });

    let timer: NodeJS.Timeout | undefined;
    let ready = false;
    const failure = await new Promise<string | undefined>((resolve) => {
      for (const stream of ['stdout', 'stderr'] as const) {
        createInterface({ input: child[stream] }).on('line', (line) => {
          if (!ready && isReady(line, stream)) {
            ready = true;
            this.readyLine = line;
            return resolve(undefined);
          }
          if (this.lines.push(line) > KEPT_LINES) this.lines.shift();
          onLine?.(line);
        });
      }
      void this.ended.then((how) => (ready && !this.endExpected ? onCrash?.(how) : resolve(how)));
      timer = setTimeout(resolve, READY_TIMEOUT_MS, `was not ready after ${READY_TIMEOUT_MS} ms`);
    });
    clearTimeout(timer);
    if (failure === undefined) return;
    await this.kill();
    throw new ShardwalkError('UNAVAILABLE', [`${name} ${failure}.`, ...this.lines.slice(-5)].join('\n  '));
  }

  /** Asks it to end, and kills it if it takes too long. */
  async stop(): Promise<void> {
    const timer = setTimeout(() => void this.kill(), STOP_TIMEOUT_MS);
    this.resume();
    await this.endWith('SIGTERM');
    clearTimeout(timer);
  }

  kill(): Promise<void> {
    return this.endWith('SIGKILL');
  }

  pause(): void {
    this.process?.kill('SIGSTOP');
  }

  resume(): void {
    if (HAS_PROCESS_GROUPS) this.process?.kill('SIGCONT');
  }

  private async endWith(signal: NodeJS.Signals): Promise<void> {
    this.endExpected = true;
    this.process?.kill(signal);
    await this.ended;
  }
}

/** Loopback ports that are free now. Each of `preferred` is kept, in its place, if it is. */
export async function freePorts(count: number, preferred: readonly number[] = []): Promise<number[]> {
  const listen = async (port: number): Promise<ReturnType<typeof createServer>> => {
    const server = createServer().listen(port, '127.0.0.1');
    await once(server, 'listening');
    return server;
  };
  const servers = [];
  for (let index = 0; index < count; index++) {
    let server = preferred[index] ? await listen(preferred[index]).catch(() => undefined) : undefined;
    // Ports below the range of outgoing connections stay free while their process restarts.
    for (let tries = 0; !server && tries < 20; tries++) {
      server = await listen(15_000 + Math.floor(Math.random() * 17_000)).catch(() => undefined);
    }
    servers.push(server ?? (await listen(0)));
  }
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}
