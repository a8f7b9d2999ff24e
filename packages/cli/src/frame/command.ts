import type { SettingOverrides, Settings } from '@shardwalk/core';
import type { Output } from './output.ts';

export interface OptionSpec {
  /** Names the option's value in the help, such as `FILE`. Without it the option is a switch. */
  readonly value?: string;
  readonly help: string;
  readonly short?: string;
  readonly multiple?: true;
  readonly required?: true;
  readonly choices?: readonly string[];
  /** Makes the value a number within these bounds. */
  readonly integer?: { readonly min: number; readonly max?: number };
  readonly default?: string | number;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type OneValue<Spec> = Spec extends { integer: object }
  ? number
  : Spec extends { choices: readonly (infer Choice)[] }
    ? Choice
    : string;

type OptionValue<Spec> = Spec extends { value: string }
  ? Spec extends { multiple: true }
    ? OneValue<Spec>[]
    : Spec extends { required: true } | { default: string | number }
      ? OneValue<Spec>
      : OneValue<Spec> | undefined
  : boolean;

export type OptionValues<Specs> = { readonly [Name in keyof Specs]: OptionValue<Specs[Name]> };

export interface Invocation<Options = object> {
  readonly args: readonly string[];
  readonly options: Options;
  /** The defaults, overridden by `--config`, then by the environment, and then by `--set`. */
  readonly settings: Settings;
  /** What `--config` and `--set` gave, for passing on to another process. */
  readonly overrides: SettingOverrides;
  /** For a remote router: all of `--set`, and those of the other settings that a request may change. */
  readonly requestOverrides: SettingOverrides;
  readonly output: Output;
  /** Aborts at the first SIGINT or SIGTERM. A second one ends the process. */
  readonly signal: AbortSignal;
}

export interface Command<Specs extends OptionSpecs = OptionSpecs> {
  /** What follows the command's name in the help, such as `FILE... TARGET`. */
  readonly usage: string;
  /** Follows the one-line summary in the help. */
  readonly details?: string;
  /** How many plain arguments it takes. The default is none. */
  readonly args?: { readonly min: number; readonly max?: number };
  readonly options: Specs;
  /** Whole command lines. */
  readonly examples: readonly string[];
  /** Fails by throwing. The process exits once this has settled. */
  run(invocation: Invocation<OptionValues<Specs>>): Promise<void>;
}

export function defineCommand<const Specs extends OptionSpecs>(command: Command<Specs>): Command {
  return command as unknown as Command;
}

/** The command line itself is wrong. */
export class UsageError extends Error {}

/** Resolves once the process is told to stop. */
export function interrupted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener('abort', () => resolve(), { once: true });
  });
}
