import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Database } from '@shardwalk/cli';
import { messageOf, type SettingOverrides, type Value } from '@shardwalk/core';
import { BATCHING_MODES } from '../support/batching.ts';
import { gremlinLiteral } from '../support/gremlin-literal.ts';
import { type Scenario, skipReason } from './features.ts';
import type { Host } from './hosts.ts';
import { Notation } from './notation.ts';
import { runScenario } from './scenario.ts';

export interface Failure {
  readonly scenario: Scenario;
  readonly mode: string;
  readonly message: string;
}

export interface SuiteOptions {
  readonly scenarios: readonly Scenario[];
  /** The folder with TinkerPop's graphs as GraphSON. */
  readonly graphs: string;
  /** Names from BATCHING_MODES. Each scenario runs in all of them. */
  readonly modes: readonly string[];
  openHost(processSettings: SettingOverrides): Host | Promise<Host>;
}

const SCENARIO_TIMEOUT_MS = 30_000;

const GRAPH_FILES = new Map([
  ['modern', 'tinkerpop-modern.json'],
  ['crew', 'tinkerpop-crew.json'],
  ['classic', 'tinkerpop-classic.json'],
  ['sink', 'tinkerpop-sink.json'],
  ['grateful', 'grateful-dead.json'],
  ['empty', undefined],
]);

/** Elements are looked up once, where the graph does not change. */
function notationFor(database: Database, changes: boolean): Notation {
  const found = new Map<string, Promise<Value | undefined>>();
  return new Notation((query, parameters) => {
    const key = query + gremlinLiteral(Object.values(parameters));
    if (changes || !found.has(key)) found.set(key, database.query(query, { parameters }).first());
    return found.get(key) as Promise<Value | undefined>;
  });
}

/** The scenarios of `io()` read `data/NAME`. */
function makeIoDirectory(graphs: string): string {
  const directory = mkdtempSync(join(tmpdir(), 'shardwalk-io-'));
  mkdirSync(join(directory, 'data'));
  for (const source of [graphs, join(graphs, '..', 'graphml')].filter(existsSync)) {
    for (const file of readdirSync(source)) copyFileSync(join(source, file), join(directory, 'data', file));
  }
  return directory;
}

async function runOn(host: Host, graph: string, { scenarios, graphs, modes }: SuiteOptions): Promise<Failure[]> {
  const chosen = scenarios.filter((scenario) => scenario.graph === graph);
  if (chosen.length === 0) return [];
  const file = GRAPH_FILES.get(graph);
  const database = await host.load(file && join(graphs, file));
  const notation = notationFor(database, file === undefined);
  const failures: Failure[] = [];
  for (const mode of modes) {
    const subject = host.subject(database, BATCHING_MODES[mode]);
    for (const scenario of chosen) {
      await runScenario(scenario, subject, notation).catch((error) =>
        failures.push({ scenario, mode, message: messageOf(error) }),
      );
      if (file === undefined) await database.query('g.V().drop()');
    }
    await subject.close();
  }
  return failures;
}

/** Runs the scenarios that are not skipped, a graph at a time. */
export async function runSuite(options: SuiteOptions): Promise<Failure[]> {
  const scenarios = options.scenarios.filter((scenario) => skipReason(scenario) === undefined);
  const failures = scenarios
    .filter(({ graph }) => !GRAPH_FILES.has(graph as string))
    .map((scenario) => ({ scenario, mode: options.modes[0], message: `There is no graph '${scenario.graph}'.` }));
  const ioDirectory = makeIoDirectory(options.graphs);
  try {
    const host = await options.openHost({ 'query.timeout-ms': SCENARIO_TIMEOUT_MS, 'io.directory': ioDirectory });
    try {
      for (const graph of GRAPH_FILES.keys()) failures.push(...(await runOn(host, graph, { ...options, scenarios })));
    } finally {
      await host.close();
    }
  } finally {
    rmSync(ioDirectory, { recursive: true });
  }
  return failures;
}
