import { parseArgs } from 'node:util';
import { closest } from 'fastest-levenshtein';
import { type Command, type OptionSpec, type OptionSpecs, type OptionValues, UsageError } from './command.ts';

export const commonOptions = {
  format: { value: 'FORMAT', choices: ['text', 'json'], default: 'text', help: 'How to print the result' },
  set: { value: 'KEY=VALUE', multiple: true, help: 'Change a setting; may be repeated' },
  config: { value: 'FILE', help: 'Read settings from a YAML, JSON or .properties file' },
  help: { short: 'h', help: 'Show this help' },
} as const satisfies OptionSpecs;

export interface ParsedArguments {
  readonly args: string[];
  readonly options: OptionValues<typeof commonOptions> & OptionValues<OptionSpecs>;
}

function checkedValue(name: string, spec: OptionSpec, text: string): string | number {
  if (spec.choices && !spec.choices.includes(text)) {
    throw new UsageError(`--${name} must be one of ${spec.choices.join(', ')}, not '${text}'.`);
  }
  if (!spec.integer) return text;
  const { min, max } = spec.integer;
  const number = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
  if (number >= min && number <= (max ?? Number.MAX_SAFE_INTEGER)) return number;
  throw new UsageError(`--${name} must be an integer from ${min}${max ? ` to ${max}` : ''}, not '${text}'.`);
}

function tokensOf(argv: readonly string[], specs: OptionSpecs) {
  const options = Object.fromEntries(
    Object.entries(specs).map(([name, { value, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  return parseArgs({ args: [...argv], options, strict: false, allowPositionals: true, tokens: true }).tokens;
}

/** A negative number, or a query that opens with a `--` comment, is not an option. */
function isPlainArgument(word: string): boolean {
  return /^-\d|^--\s/.test(word);
}

export function parseArguments(argv: readonly string[], command: Command): ParsedArguments {
  const specs: OptionSpecs = { ...commonOptions, ...command.options };
  const args: string[] = [];
  const options: Record<string, unknown> = {};
  for (const [name, spec] of Object.entries(specs))
    options[name] = spec.multiple ? [] : spec.value ? spec.default : false;

  const masked = argv.map((word) => (isPlainArgument(word) ? '' : word));
  for (const token of tokensOf(masked, specs)) {
    if (token.kind === 'positional') args.push(argv[token.index]);
    if (token.kind !== 'option') continue;
    const { name } = token;
    if (!Object.hasOwn(specs, name)) {
      throw new UsageError(`Unknown option '${token.rawName}'. Did you mean '--${closest(name, Object.keys(specs))}'?`);
    }
    const spec = specs[name];
    if (!spec.value) {
      if (token.value !== undefined) throw new UsageError(`--${name} takes no value.`);
      options[name] = true;
    } else if (token.value === undefined || (!token.inlineValue && token.value.startsWith('--'))) {
      throw new UsageError(`--${name} needs a value: --${name} ${spec.value}.`);
    } else {
      const value = checkedValue(name, spec, token.inlineValue ? token.value : argv[token.index + 1]);
      options[name] = spec.multiple ? [...(options[name] as unknown[]), value] : value;
    }
  }

  if (!options.help) requireComplete(command, args, options);
  return { args, options: options as ParsedArguments['options'] };
}

function requireComplete(command: Command, args: readonly string[], options: Record<string, unknown>): void {
  for (const [name, spec] of Object.entries(command.options)) {
    if (spec.required && options[name] === undefined) throw new UsageError(`--${name} ${spec.value} is required.`);
  }
  const { min, max = Number.POSITIVE_INFINITY } = command.args ?? { min: 0, max: 0 };
  if (args.length < min) throw new UsageError(`An argument is missing. This command takes ${command.usage}.`);
  if (args.length > max) throw new UsageError(`Unexpected argument '${args[max]}'.`);
}
