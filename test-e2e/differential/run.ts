import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { messageOf, type Value } from '@shardwalk/core';
import { parseJson, readGraphson } from '@shardwalk/formats';
import { BATCHING_MODES } from '../support/batching.ts';
import { openTestGraph } from '../support/embedded.ts';
import { javaArguments } from '../support/tinkerpop.ts';
import { canonical, DUMP } from './canonical.ts';
import { type Case, Cases } from './cases.ts';
import { Dice } from './dice.ts';
import { TUNED_SCHEMA, Vocabulary } from './vocabulary.ts';

const CASES_PER_GRAPH = 25;
const MAX_SHOWN_CHARS = 400;
const OPTIMISATIONS =
  'AdjacentToIncident ByModulatorOptimization Count EarlyLimit FilterRanking IdentityRemoval IncidentToAdjacent InlineFilter LazyBarrier MatchPredicate PathRetraction RepeatUnroll'
    .split(' ')
    .map((name) => `${name}Strategy`);

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '10000' },
    /** Starts at the case with this number. */
    from: { type: 'string', default: '0' },
    /** Runs only the case with this number, and shows its graph. */
    case: { type: 'string' },
    /** With --case, runs this traversal on that case's graph. */
    query: { type: 'string' },
  },
});

const java = spawn('java', javaArguments('3.8.1', 'test-e2e/differential/Oracle.java'), {
  stdio: ['pipe', 'pipe', 'inherit'],
});
const answers = createInterface({ input: java.stdout })[Symbol.asyncIterator]();

async function tinkerGraph(text: string): Promise<readonly Value[]> {
  java.stdin.write(`${text}\n`);
  const { value: line, done } = await answers.next();
  if (done) throw new Error('TinkerGraph has stopped.');
  if (line.startsWith('!')) throw new Error(line.slice(1));
  return readGraphson(parseJson(line)) as Value[];
}

// Graphs go to these in turn, since indexes and vertex cuts must not change an answer.
const stores = [await openTestGraph(), await openTestGraph()];
await stores[1].database.administer('schema.apply', { schema: TUNED_SCHEMA });
let { database } = stores[0];

async function loadTinkerGraph(graph: string): Promise<void> {
  await tinkerGraph('clear');
  await tinkerGraph(graph);
}

/** The results, and after a mutation the graph as well. */
async function outcome(
  { text, family, ordered }: Case,
  query: (text: string) => PromiseLike<readonly Value[]>,
): Promise<string[]> {
  const results = (await query(text)).map(canonical);
  const graph = family === 'mutation' ? (await query(DUMP)).map(canonical) : [];
  return [...(ordered ? results.map((result, i) => `${i}: ${result}`) : results), ...graph].sort();
}

function surplus(lines: readonly string[], others: readonly string[]): string {
  const unmatched = [...others];
  const extra = lines.filter((line) => !unmatched.includes(line) || !unmatched.splice(unmatched.indexOf(line), 1));
  return `${lines.length} lines, of which these differ: ${extra.join(' | ')}`.slice(0, MAX_SHOWN_CHARS);
}

const tally = { agreed: 0, unoptimised: 0, differed: 0, empty: 0, read: 0, 'side effect': 0, mutation: 0 };

/** Every case is meant to be valid, so an error on either side is a difference. */
function orError(lines: Promise<string[]>, side: string): Promise<string[]> {
  return lines.catch((error) => [`${side} error: ${messageOf(error)}`]);
}

/** Some of TinkerGraph's optimisations change its answers. Its answer without them is the one that Gremlin defines. */
async function unoptimised(given: Case, graph: string): Promise<string[]> {
  await loadTinkerGraph(graph);
  return orError(
    outcome({ ...given, text: `g.withoutStrategies(${OPTIMISATIONS})${given.text.slice(1)}` }, tinkerGraph),
    'TinkerGraph',
  );
}

async function compare(number: number, given: Case, graph: string): Promise<void> {
  const modes = Object.keys(BATCHING_MODES);
  const mode = modes[number % modes.length];
  const query = (text: string) => database.query(text, { settings: BATCHING_MODES[mode], timeoutMs: 60_000 });
  const [theirs, ours] = await Promise.all([
    orError(outcome(given, tinkerGraph), 'TinkerGraph'),
    orError(outcome(given, query), 'Shardwalk'),
  ]);
  tally[given.family]++;
  if (ours.length === 0) tally.empty++;
  if (isDeepStrictEqual(ours, theirs)) {
    tally.agreed++;
  } else if (isDeepStrictEqual(ours, await unoptimised(given, graph))) {
    tally.unoptimised++;
    console.log(`Agrees once TinkerGraph's optimisations are off: case ${number}: ${given.text}`);
  } else {
    tally.differed++;
    console.log(`case ${number}, batching ${mode}: ${given.text}`);
    console.log(`  TinkerGraph: ${surplus(theirs, ours)}\n  Shardwalk:   ${surplus(ours, theirs)}`);
  }
}

try {
  const words = new Vocabulary(new Dice(Number(options.seed)));
  const cases = new Cases(words);
  let graph = '';
  let loaded = false;
  for (let number = 0; number < Number(options.count); number++) {
    if (number % CASES_PER_GRAPH === 0) [graph, loaded] = [words.graph(), false];
    database = stores[Math.floor(number / CASES_PER_GRAPH) % stores.length].database;
    const next = cases.next();
    if (number < Number(options.from) || (options.case !== undefined && number !== Number(options.case))) continue;
    if (options.case !== undefined) console.log(graph);
    if (!loaded) await Promise.all([loadTinkerGraph(graph), database.query(`g.V().drop(); ${graph}`)]);
    await compare(number, { ...next, text: options.query ?? next.text }, graph);
    loaded = next.family !== 'mutation';
  }
} finally {
  java.stdin.end();
  for (const store of stores) await store.close();
}

console.log(
  `Seed ${options.seed}: ${tally.read} reads, ${tally['side effect']} with side effects, ${tally.mutation} mutations; ${tally.empty} without results.`,
);
console.log(`${tally.unoptimised} agree only once TinkerGraph's optimisations are off.`);
console.log(`${tally.agreed + tally.unoptimised} passed, ${tally.differed} failed`);
process.exitCode = tally.differed === 0 && tally.agreed > 0 ? 0 : 1;
