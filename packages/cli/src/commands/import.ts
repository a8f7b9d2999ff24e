import { GRAPH_FORMATS } from '@shardwalk/formats';
import { defineCommand, UsageError } from '../frame/command.ts';
import { targetOptions, withTarget } from '../frame/target.ts';
import { findGraphFiles, type ImportSummary, importFiles } from '../graph-files.ts';

const DELIMITER_NAMES = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', space: ' ', comma: ',', semicolon: ';', pipe: '|' }),
);

export function elementCounts({ vertices, edges }: { vertices: number; edges: number }): string {
  const counted = (count: number, one: string, many: string): string =>
    `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
  return `${counted(vertices, 'vertex', 'vertices')} and ${counted(edges, 'edge', 'edges')}`;
}

function describe(summary: ImportSummary): string {
  if (summary.repeated)
    return 'These files were imported before, so nothing was changed. Pass --again to load them once more.';
  const { skipped } = summary;
  const passedOver =
    skipped.vertices + skipped.edges === 0 ? '' : ` Skipped ${elementCounts(skipped)} whose ids were taken.`;
  return `Imported ${elementCounts(summary)} in ${(summary.elapsedMs / 1000).toFixed(1)} s.${passedOver}`;
}

export default defineCommand({
  usage: 'FILE... TARGET',
  details:
    'Reads Gremlin CSV, CSV with Neo4j headers, plain edge lists, GraphML and GraphSON, gzipped or not, in any order.\n' +
    'A FILE may be a directory, or - for standard input. Either all of the files are added to the graph, or nothing is.',
  args: { min: 1 },
  options: {
    ...targetOptions,
    placement: {
      value: 'NAME',
      help: 'Where new vertices go: random, community, property:KEY, or another ids.placement',
    },
    'skip-existing': { help: 'Pass over vertices and edges whose ids are taken, rather than fail' },
    again: { help: 'Load files that were imported before' },
    'vertex-label': { value: 'LABEL', help: "The label of vertices that have none, in place of 'vertex'" },
    'edge-label': { value: 'LABEL', help: "The label of edges that have none, in place of 'edge'" },
    as: { value: 'FORMAT', choices: GRAPH_FORMATS, help: 'The format, if the content should not decide' },
    encoding: { value: 'NAME', help: 'The encoding of files that are not Unicode, such as windows-1252' },
    delimiter: { value: 'CHAR', help: 'What separates cells: a character, tab or space' },
    decimal: {
      value: 'MARK',
      choices: ['point', 'comma'],
      help: 'Whether 1.234 has a decimal point or groups thousands',
    },
    'date-order': { value: 'ORDER', choices: ['dmy', 'mdy', 'ymd'], help: 'How to read 01/02/2024' },
    'century-start': {
      value: 'YEAR',
      integer: { min: 0, max: 9900 },
      help: 'The earliest year that two digits can mean',
    },
    null: { value: 'TEXT', multiple: true, help: 'A cell that stands for no value, such as NULL' },
    header: { help: "An edge list's first row names its columns" },
    'no-header': { help: "An edge list's first row is an edge" },
    'skip-lines': { value: 'N', integer: { min: 0, max: 1000 }, help: 'Pass over the first lines of each table' },
    'keep-key-case': { help: 'Keep the capitals of a header such as ~ID,NAME:STRING' },
  },
  examples: [
    'shardwalk import nodes.csv edges.csv --data ./graph',
    'shardwalk import follows.txt.gz --edge-label follows --placement community --router localhost:8180',
    'shardwalk import sales.csv --encoding windows-1252 --date-order dmy --data ./graph',
  ],
  async run(invocation) {
    const { args, options, output, signal } = invocation;
    if (options.header && options['no-header']) throw new UsageError('Give --header or --no-header, not both.');
    const delimiter = DELIMITER_NAMES.get(options.delimiter ?? '') ?? options.delimiter;
    if (delimiter !== undefined && delimiter.length !== 1)
      throw new UsageError('--delimiter takes one character, tab or space.');
    const found = args.map((path) =>
      path === '-' ? [{ name: 'standard input', bytes: process.stdin }] : findGraphFiles(path),
    );
    const files = (await Promise.all(found)).flat();
    const importOptions = {
      placement: options.placement,
      skipExisting: options['skip-existing'],
      again: options.again,
      vertexLabel: options['vertex-label'],
      edgeLabel: options['edge-label'],
      format: options.as,
      encoding: options.encoding,
      delimiter,
      decimal: options.decimal,
      dateOrder: options['date-order'],
      centuryStart: options['century-start'],
      nullValues: options.null.length === 0 ? undefined : options.null,
      header: options.header || options['no-header'] ? options.header : undefined,
      skipLines: options['skip-lines'],
      keepKeyCase: options['keep-key-case'],
    };
    const summary = await withTarget(invocation, ({ database, settings }) =>
      importFiles(database, files, importOptions, { signal, settings, progress: output.progress }),
    );
    for (const warning of summary.warnings) output.note(`Note: ${warning}`);
    output.report(summary, describe);
  },
});
