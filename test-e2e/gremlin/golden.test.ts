import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { valueJson } from '@shardwalk/core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { BATCHING_MODES } from '../support/batching.ts';
import { openTestGraph, type TestGraph } from '../support/embedded.ts';

/*
 * Each file in golden/ is a list of queries, each with its plan and its rows. To add one, write a line that begins with
 * `> `, run `npx vitest run test-e2e/gremlin/golden.test.ts -u`, and check what appears under it.
 */

const DIRECTORY = fileURLToPath(new URL('golden/', import.meta.url));

const PEOPLE = { ada: 36, bo: 28, cy: 45, di: 28, ed: 52 };
const BOOKS = { dune: 412, emma: 474, ubik: 202 };
const KNOWS = 'ada bo 2010, ada cy 2015, bo cy 2012, cy ada 2018, cy di 2020, di bo 2021';
const READS = 'ada dune 5, ada emma 3, bo dune 4, cy ubik 5, cy dune 2, di emma 4';

function setUp(): string {
  const vertices = (label: string, key: string, all: object) =>
    Object.entries(all).map(
      ([name, number]) =>
        `addV('${label}').property(id,'${name}').property('name','${name}').property('${key}',${number})`,
    );
  const edges = (label: string, key: string, all: string) =>
    all.split(', ').map((edge) => {
      const [from, to, number] = edge.split(' ');
      return `addE('${label}').from(V('${from}')).to(V('${to}')).property(id,'${from}-${to}').property('${key}',${number})`;
    });
  const steps = [
    vertices('person', 'age', PEOPLE),
    vertices('book', 'pages', BOOKS),
    edges('knows', 'since', KNOWS),
    edges('read', 'stars', READS),
  ];
  return `g.${steps.flat().join('.')}.iterate()`;
}

let graph: TestGraph;
beforeAll(async () => {
  graph = await openTestGraph();
  await graph.database.administer('schema.apply', {
    schema: { indexes: { byName: { on: 'vertex', keys: ['name'] } } },
  });
  await graph.query(setUp());
});
afterAll(() => graph.close());

/** In a transaction that is rolled back, so that every query meets the same graph. */
async function rowsOf(text: string, settings): Promise<string> {
  const transaction = await graph.database.begin();
  try {
    return valueJson(await transaction.query(text, { settings }));
  } catch (error) {
    return `${error.code}: ${error.message}`;
  } finally {
    await transaction.rollback();
  }
}

async function outputOf(text: string): Promise<string> {
  const rows = await rowsOf(text, {});
  for (const [mode, settings] of Object.entries(BATCHING_MODES)) {
    if (mode !== 'default') expect(await rowsOf(text, settings), `${text} with batching ${mode}`).toBe(rows);
  }
  const [plan] = await graph.query(`${text.split('; ')[0].replace(/\.iterate\(\)$/, '')}.explain()`).catch(() => []);
  const steps = plan === undefined ? '' : `${String(plan).split('\n\n')[0]}\n`;
  return `> ${text}\n${steps}= ${rows}\n`;
}

test.each(readdirSync(DIRECTORY))('%s', async (name) => {
  const blocks: string[] = [];
  for (const line of readFileSync(DIRECTORY + name, 'utf8').split('\n')) {
    if (line.startsWith('# ')) blocks.push(`${line}\n`);
    if (line.startsWith('> ')) blocks.push(await outputOf(line.slice(2)));
  }
  await expect(blocks.join('\n')).toMatchFileSnapshot(DIRECTORY + name);
});
