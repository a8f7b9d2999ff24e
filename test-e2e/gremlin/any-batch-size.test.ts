import { valueJson } from '@shardwalk/core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { canonical, DUMP } from '../differential/canonical.ts';
import { Cases } from '../differential/cases.ts';
import { Dice } from '../differential/dice.ts';
import { Vocabulary } from '../differential/vocabulary.ts';
import { BATCHING_MODES } from '../support/batching.ts';
import { openTestGraph, type TestGraph } from '../support/embedded.ts';

const SEED = Number(process.env.SEED ?? 1);
const GRAPHS = Number(process.env.GRAPHS ?? 4);
const CASES_PER_GRAPH = 25;

let graph: TestGraph;
beforeAll(async () => {
  graph = await openTestGraph();
});
afterAll(() => graph.close());

/** The results in their order, or for a mutation the graph that it leaves, since new elements get new ids each time. */
async function outcome(text: string, writes: boolean, settings): Promise<string[]> {
  const transaction = await graph.database.begin();
  try {
    const results = await transaction.query(text, { settings });
    return writes
      ? [`${results.length} results`, ...(await transaction.query(DUMP)).map(canonical).sort()]
      : [valueJson(results)];
  } finally {
    await transaction.rollback();
  }
}

test(`generated traversals give the same results in the same order at every batch size (SEED=${SEED})`, async () => {
  const words = new Vocabulary(new Dice(SEED));
  const cases = new Cases(words);
  for (let number = 0; number < GRAPHS * CASES_PER_GRAPH; number++) {
    if (number % CASES_PER_GRAPH === 0) await graph.query(`g.V().drop(); ${words.graph()}`);
    const { text, family } = cases.next();
    const outcomes = [];
    for (const settings of Object.values(BATCHING_MODES))
      outcomes.push(await outcome(text, family === 'mutation', settings));
    expect.soft(outcomes, text).toEqual(outcomes.map(() => outcomes[0]));
  }
}, 600_000);
