import { hasErrorCode, ShardwalkError } from '@shardwalk/core';
import { closest } from 'fastest-levenshtein';
import manifest from '../../../../package.json' with { type: 'json' };
import { commands } from '../commands/commands.ts';
import { parseArguments } from './arguments.ts';
import { UsageError } from './command.ts';
import { readSettings } from './config.ts';
import { commandHelp, overviewHelp } from './help.ts';
import { failureText, Output } from './output.ts';

const EXIT = { success: 0, failure: 1, usage: 2, interrupted: 130 };

const names = Object.keys(commands);

function abortOnSignals(): AbortSignal {
  const controller = new AbortController();
  const interrupt = () => {
    if (controller.signal.aborted) process.exit(EXIT.interrupted);
    controller.abort(new ShardwalkError('CANCELLED', 'Interrupted.'));
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return controller.signal;
}

/** Answers a command line that names no command. */
function showOverview(argv: readonly string[]): number {
  const words = argv.filter((word) => !word.startsWith('-')).slice(0, 2);
  const group = names.filter((name) => name.startsWith(`${words[0]} `));
  if (words.length > (group.length > 0 ? 1 : 0)) {
    const typed = group.length > 0 ? words.join(' ') : words[0];
    throw new UsageError(`Unknown command '${typed}'. Did you mean '${closest(typed, names)}'?`);
  }
  if (argv.includes('--version')) {
    console.log(manifest.version);
    return EXIT.success;
  }
  const asked = argv.includes('--help') || argv.includes('-h');
  const help = overviewHelp((group.length > 0 ? group : names).map((name) => [name, commands[name][0]]));
  (asked ? process.stdout : process.stderr).write(`${help}\n`);
  return asked ? EXIT.success : EXIT.usage;
}

async function runCommand(name: string, argv: readonly string[]): Promise<number> {
  const [summary, load] = commands[name];
  const command = (await load()).default;
  const { args, options } = parseArguments(argv, command);
  if (options.help) {
    console.log(commandHelp(name, summary, command));
    return EXIT.success;
  }
  const settings = await readSettings(options.config, options.set);
  const output = new Output(options.format === 'json' ? 'json' : 'text');
  try {
    await command.run({ args, options, ...settings, output, signal: abortOnSignals() });
  } finally {
    output.clearProgress();
  }
  return EXIT.success;
}

function reportFailure(thrown: unknown, name: string | undefined): number {
  console.error(failureText(thrown));
  if (!(thrown instanceof UsageError)) return hasErrorCode(thrown, 'CANCELLED') ? EXIT.interrupted : EXIT.failure;
  console.error(`See 'shardwalk ${name ? `${name} ` : ''}--help'.`);
  return EXIT.usage;
}

/** Runs one command line, and gives its exit code. */
export async function main(given: readonly string[]): Promise<number> {
  const argv = given[0] === 'help' ? [...given.slice(1), '--help'] : given;
  const name = [argv.slice(0, 2).join(' '), argv[0]].find((candidate) => names.includes(candidate));
  try {
    return name === undefined ? showOverview(argv) : await runCommand(name, argv.slice(name.split(' ').length));
  } catch (error) {
    return reportFailure(error, name);
  }
}
