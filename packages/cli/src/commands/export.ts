import { GRAPH_FORMATS } from '@shardwalk/formats';
import { defineCommand, UsageError } from '../frame/command.ts';
import { requireExistingGraph, targetOptions, withTarget } from '../frame/target.ts';
import { exportFiles } from '../graph-files.ts';
import { elementCounts } from './import.ts';

export default defineCommand({
  usage: 'PATH TARGET',
  details:
    'Writes one snapshot of the graph, which imports back the same. PATH ends in .graphml, .json or .csv, with .gz to\n' +
    'compress it; or is a directory for vertices.csv and edges.csv; or is - for standard output.',
  args: { min: 1, max: 1 },
  options: {
    ...targetOptions,
    as: { value: 'FORMAT', choices: GRAPH_FORMATS, help: 'The format, if the extension should not decide' },
    overwrite: { help: 'Replace files that exist' },
  },
  examples: [
    'shardwalk export ./tables --data ./graph',
    'shardwalk export graph.graphml --router localhost:8180',
    'shardwalk export - --as graphson --data ./graph',
  ],
  async run(invocation) {
    const { args, options, output, signal } = invocation;
    const { as: format, overwrite } = options;
    if (args[0] === '-' && format === 'csv')
      throw new UsageError('CSV takes two files, so it cannot go to standard output.');
    requireExistingGraph(invocation);
    if (args[0] === '-') {
      const download = (chunk: Uint8Array): Promise<void> => output.write(chunk);
      await withTarget(invocation, (target) => target.run('export', { format: format ?? 'graphson' }, { download }));
      return;
    }
    const summary = await withTarget(invocation, ({ database, settings }) =>
      exportFiles(database, args[0], { format, overwrite }, { signal, settings, progress: output.progress }),
    );
    output.report(summary, ({ files }) => `Exported ${elementCounts(summary)} to ${files.join(' and ')}.`);
  },
});
