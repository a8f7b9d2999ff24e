import type { Database } from '@shardwalk/client';
import { type OperationChannel, type SettingOverrides, ShardwalkError } from '@shardwalk/core';
import type { OperationInput, OperationName, OperationResult } from '@shardwalk/router';
import { type Invocation, type OptionSpecs, type OptionValues, UsageError } from './command.ts';

export const targetOptions = {
  data: { value: 'DIR', help: 'Open this directory in this process, making it on first use' },
  router: { value: 'HOST:PORT', help: "Use a router's gRPC address" },
  user: { value: 'NAME', help: 'Log in to the router; the password comes from SHARDWALK_PASSWORD' },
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

async function openDatabase({ options }: TargetInvocation): Promise<Database> {
  if ((options.data === undefined) === (options.router === undefined)) {
    throw new UsageError('Name one target: --data DIR or --router HOST:PORT.');
  }
  throw new ShardwalkError('UNSUPPORTED', 'This target is not available.');
}

/** Opens the command's TARGET for the length of `work`. */
export async function withTarget<T>(invocation: TargetInvocation, work: (target: Target) => Promise<T>): Promise<T> {
  const { options, overrides, signal, output } = invocation;
  const database = await openDatabase(invocation);
  const settings = options.router === undefined ? {} : overrides;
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
