import { text as readStream } from 'node:stream/consumers';
import type { Results } from '@shardwalk/client';
import { LANGUAGES, type Language, type Value, valueJson } from '@shardwalk/core';
import { defineCommand, UsageError } from '../frame/command.ts';
import { readUserText, splitAssignment } from '../frame/config.ts';
import type { Output } from '../frame/output.ts';
import { resultText, withExcerpt } from '../frame/query-text.ts';
import { targetOptions, withTarget } from '../frame/target.ts';

function readQuery(text: string | undefined, file: string | undefined): Promise<string> | string {
  if (text !== undefined && file === undefined) return text;
  if (text !== undefined || file === undefined) throw new UsageError('Give the query either as TEXT or with --file F.');
  return file === '-' ? readStream(process.stdin) : readUserText(file);
}

async function readParameter(assignment: string): Promise<[string, Value]> {
  const [name, text] = splitAssignment('param', assignment);
  const { parseJson, readGraphson } = await import('@shardwalk/formats');
  try {
    JSON.parse(text);
  } catch {
    return [name, text];
  }
  return [name, readGraphson(parseJson(text))];
}

async function print(results: Results, language: Language, output: Output): Promise<void> {
  let opened = false;
  for await (const batch of results.batches()) {
    if (output.format === 'json') await output.write((opened ? ',' : '[') + batch.map(valueJson).join(','));
    else await output.write(batch.map((value) => `${resultText(value, language)}\n`).join(''));
    opened = true;
  }
  if (output.format === 'json') await output.write(opened ? ']\n' : '[]\n');
}

export default defineCommand({
  usage: 'TARGET (TEXT | --file F)',
  details:
    "Prints the last statement's results, one a line, or as one JSON array. All the statements are one transaction.",
  args: { min: 0, max: 1 },
  options: {
    ...targetOptions,
    language: { value: 'NAME', choices: LANGUAGES, help: 'The default is gremlin, or gsql for a .gsql or .sqlpp file' },
    file: { value: 'F', short: 'f', help: "Read the query from a file, or from standard input with '-'" },
    param: { value: 'NAME=VALUE', multiple: true, help: 'Bind a variable to JSON, or else to text; may be repeated' },
    'timeout-ms': { value: 'MS', integer: { min: 0, max: 2 ** 31 - 1 }, help: 'Stop the query after this long' },
    stats: { help: 'End standard error with one line of JSON on what the query cost' },
  },
  examples: [
    `shardwalk query --data ./graph "g.V().groupCount().by(label)"`,
    `shardwalk query --router localhost:8180 --param name=Ada --stats "g.V().has('name', name).out().count()"`,
    'shardwalk query --data ./graph --language gsql --format json --file report.gsql',
  ],
  async run(invocation) {
    const { args, options, output, signal } = invocation;
    const language = options.language ?? (/\.(gsql|sqlpp)$/i.test(options.file ?? '') ? 'gsql' : 'gremlin');
    const query = await readQuery(args[0], options.file);
    const parameters = Object.fromEntries(await Promise.all(options.param.map(readParameter)));
    const { stats, warnings } = await withTarget(invocation, async ({ database, settings }) => {
      const results = database.query(query, {
        language,
        parameters,
        settings,
        signal,
        timeoutMs: options['timeout-ms'],
      });
      await print(results, language, output);
      return { stats: results.stats, warnings: results.warnings };
    }).catch((error) => {
      throw withExcerpt(error, query);
    });
    for (const warning of warnings) output.note(`warning: ${warning}`);
    if (options.stats) output.note(JSON.stringify(stats));
  },
});
