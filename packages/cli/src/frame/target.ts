import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from '@shardwalk/client';
import { type OperationChannel, type SettingOverrides, ShardwalkError } from '@shardwalk/core';
import type { OperationInput, OperationName, OperationResult } from '@shardwalk/router';
import { type Invocation, type OptionSpecs, type OptionValues, UsageError } from './command.ts';
import { readUserText } from './config.ts';
import { readPassword } from './password.ts';

export const targetOptions = {
  data: { value: 'DIR', help: 'Open this directory in this process, making it on first use' },
  router: { value: 'HOST:PORT', help: "Use a router's gRPC address" },
  user: { value: 'NAME', help: 'Log in to the router, with the password from SHARDWALK_PASSWORD or a prompt' },
  tls: { help: 'Reach the router over TLS' },
  'tls-ca': { value: 'FILE', help: 'Reach the router over TLS, and trust this certificate authority' },
} as const satisfies OptionSpecs;

type TargetInvocation = Invocation<OptionValues<typeof targetOptions>>;

/** The graph that a command works on. */
export interface Target {
  readonly database: Database;
  /** What to send with each query. An embedded graph has taken all the settings already. */
  readonly settings: SettingOverrides;
  /** Runs an administrative operation, with the command's settings, progress display and interruption. */
  run<Name extends OperationName>(
    name: Name,
    input: OperationInput<Name>,
    channel?: OperationChannel,
  ): Promise<OperationResult<Name>>;
}

async function openDatabase({ options, settings, signal, output }: TargetInvocation): Promise<Database> {
  const { data, router, user = process.env.SHARDWALK_USER, 'tls-ca': authority } = options;
  if (data !== undefined && router === undefined) {
    const { openEmbedded } = await import('../wiring/embedded.ts');
    const warn = (message: string) => output.note(`warning: ${message}`);
    return (await openEmbedded(data, { settings, signal, warn })).database;
  }
  if (data !== undefined || router === undefined)
    throw new UsageError('Name one target: --data DIR or --router HOST:PORT.');
  const { connect } = await import('@shardwalk/client/grpc');
  const password = user === undefined ? undefined : await readPassword(`Password for ${user}: `);
  return connect(router, { user, password, tls: authority ? { ca: await readUserText(authority) } : options.tls });
}

/** Opening a mistyped directory would make an empty graph there, which would then be copied or found sound. */
export function requireExistingGraph({ options: { data } }: TargetInvocation): void {
  if (data === undefined || existsSync(join(data, 'log'))) return;
  throw new ShardwalkError('NOT_FOUND', `${data} holds no embedded graph.`);
}

/** Opens the command's TARGET for the length of `work`. */
export async function withTarget<T>(invocation: TargetInvocation, work: (target: Target) => Promise<T>): Promise<T> {
  const { options, requestOverrides, signal, output } = invocation;
  const database = await openDatabase(invocation);
  const settings = options.router === undefined ? {} : requestOverrides;
  try {
    return await work({
      database,
      settings,
      run: (name, input, channel) =>
        database.administer(name, input, { signal, settings, progress: output.progress, ...channel }),
    });
  } finally {
    await database.close();
  }
}
