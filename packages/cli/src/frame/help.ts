import { commonOptions } from './arguments.ts';
import type { Command, OptionSpec } from './command.ts';

function twoColumns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

function optionRow([name, spec]: [string, OptionSpec]): [string, string] {
  const value = spec.choices?.join('|') ?? spec.value;
  return [
    `${spec.short ? `-${spec.short}, ` : ''}--${name}${value ? ` ${value}` : ''}`,
    spec.default === undefined ? spec.help : `${spec.help} (default: ${spec.default})`,
  ];
}

export function commandHelp(name: string, summary: string, command: Command): string {
  const sections = [
    `Usage: shardwalk ${name} ${command.usage}`.trimEnd(),
    `${summary}.`,
    command.details,
    command.usage.includes('TARGET') && 'TARGET is --data DIR or --router HOST:PORT.',
    `Options:\n${twoColumns(Object.entries({ ...command.options, ...commonOptions, ...command.options }).map(optionRow))}`,
    `Examples:\n${command.examples.map((example) => `  ${example}`).join('\n')}`,
  ];
  return sections.filter(Boolean).join('\n\n');
}

export function overviewHelp(summaries: readonly (readonly [name: string, summary: string])[]): string {
  return [
    'Usage: shardwalk COMMAND [OPTIONS]',
    `Commands:\n${twoColumns(summaries)}`,
    `Examples:\n  shardwalk ${summaries[0][0]} --help\n  shardwalk query --data ./graph "g.V().count()"`,
  ].join('\n\n');
}
