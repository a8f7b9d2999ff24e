import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { SHARDWALK } from './cluster.ts';

export interface Ran {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs the built command to its end. */
export function shardwalk(
  args: readonly string[],
  options: { input?: string; env?: Record<string, string> } = {},
): Promise<Ran> {
  return new Promise((resolve) => {
    const settings = { env: { ...process.env, ...options.env }, maxBuffer: 2 ** 28 };
    const child = execFile(process.execPath, [SHARDWALK, ...args], settings, (_error, stdout, stderr) =>
      resolve({ code: child.exitCode ?? -1, stdout, stderr }),
    );
    child.stdin?.on('error', () => undefined).end(options.input);
  });
}

export type ServerProcess = Awaited<ReturnType<typeof startServe>>;

/** Starts `shardwalk serve` on free loopback ports. */
export async function startServe(directory: string, args: readonly string[] = [], env: Record<string, string> = {}) {
  const all = [SHARDWALK, 'serve', '--data', directory, '--listen', '0', '--format', 'json', ...args];
  const child = spawn(process.execPath, all, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'close').then(([code]) => code as number | null);
  const log: string[] = [];
  createInterface(child.stderr).on('line', (line) => log.push(line));
  for await (const line of createInterface(child.stdout)) {
    return {
      ...(JSON.parse(line) as { grpc: string; gremlin: string; console: string }),
      log,
      /** Gives the exit code. */
      stop(signal: NodeJS.Signals = 'SIGTERM') {
        child.kill(signal);
        return exited;
      },
    };
  }
  await exited;
  throw new Error(`The server did not start: ${log.join('\n')}`);
}
