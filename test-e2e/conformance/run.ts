import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { BATCHING_MODES } from '../support/batching.ts';
import { CHECKOUT } from '../support/cluster.ts';
import { readScenarios, skipReason } from './features.ts';
import { clusterHost, embeddedHost, routerHost } from './hosts.ts';
import { KNOWN_FAILURES } from './known-failures.ts';
import { runSuite } from './suite.ts';

const CORPUS = join(CHECKOUT, '..', 'shared', 'corpus', 'tinkerpop');
const USAGE = `Usage: npm run conformance -- DIR [options]

Runs the Gherkin features under DIR on an embedded graph.

  --batching MODE     ${Object.keys(BATCHING_MODES).join(', ')}, or all of them in turn with 'all'
  --filter PATTERN    only scenarios whose file or name matches
  --graphs DIR        TinkerPop's graphs as GraphSON (default: the folder graphs in or beside DIR)
  --cluster           through the stock JavaScript driver, on a new cluster of three storage nodes
  --router HOST:PORT --gremlin HOST:PORT
                      through that driver, on a running router whose graph is empty
  --brief             one line for each failure`;

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    batching: text,
    filter: text,
    graphs: text,
    cluster: flag,
    router: text,
    gremlin: text,
    brief: flag,
    help: flag,
  },
});
const { batching = 'default', router, gremlin } = options;
const modes = Object.keys(BATCHING_MODES).filter((mode) => batching === 'all' || mode === batching);

// npm runs scripts from the checkout, wherever it was called.
const fromCaller = (path: string) => resolve(process.env.INIT_CWD ?? '.', path);
const directory = fromCaller(positionals[0] ?? join(CORPUS, 'features'));
const nearby = [
  join(directory, 'graphs'),
  join(directory, '..', 'graphs'),
  join(directory, '..', '..', 'graphs'),
  join(CORPUS, 'graphs'),
];
const graphs = (options.graphs === undefined ? nearby : [fromCaller(options.graphs)]).find(existsSync);

if (
  options.help ||
  modes.length === 0 ||
  positionals.length > 1 ||
  !router !== !gremlin ||
  !existsSync(directory) ||
  !graphs
) {
  console.error(USAGE);
  process.exit(options.help ? 0 : 2);
}

const filter = new RegExp(options.filter ?? '');
const scenarios = readScenarios(directory).filter(({ file, name }) => filter.test(file) || filter.test(name));
const openHost = router && gremlin ? () => routerHost(router, gremlin) : options.cluster ? clusterHost : embeddedHost;
const failures = await runSuite({ scenarios, graphs, modes, openHost });

const failed = new Set(failures.map(({ scenario }) => scenario));
for (const scenario of failed) {
  const own = failures.filter((failure) => failure.scenario === scenario);
  const heading = `FAILED ${scenario.file} ${scenario.name}${modes.length > 1 ? ` (batching ${own.map(({ mode }) => mode)})` : ''}`;
  const traversal = scenario.steps.find((step) => step.text === 'the traversal of')?.docString.replace(/\s*\n\s*/g, '');
  const reason = KNOWN_FAILURES.get(scenario.name);
  console.log(
    options.brief
      ? heading
      : [heading, traversal, own[0].message, ...(reason ? [`Known: ${reason}`] : [])].join('\n  '),
  );
}

const skipped = scenarios.map(skipReason).filter((reason) => reason !== undefined);
for (const reason of new Set(skipped))
  console.log(`Skipped, since ${reason}: ${skipped.filter((other) => other === reason).length}`);
console.log(
  `${scenarios.length - failed.size - skipped.length} passed, ${failed.size} failed, ${skipped.length} skipped`,
);
process.exitCode = failed.size === 0 && scenarios.length > 0 ? 0 : 1;
