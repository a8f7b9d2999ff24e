import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readScenarios } from './conformance/features.ts';
import { embeddedHost } from './conformance/hosts.ts';
import { KNOWN_FAILURES } from './conformance/known-failures.ts';
import { runSuite } from './conformance/suite.ts';
import { CHECKOUT } from './support/cluster.ts';

const CORPUS = join(CHECKOUT, '..', 'shared', 'corpus', 'tinkerpop');

describe.skipIf(!existsSync(CORPUS))("TinkerPop's scenarios (skipped without the corpus)", () => {
  const run = (scenarios) =>
    runSuite({ scenarios, graphs: join(CORPUS, 'graphs'), modes: ['default'], openHost: embeddedHost });

  test('all pass, but for the known failures', { timeout: 600_000 }, async () => {
    const scenarios = readScenarios(join(CORPUS, 'features'));
    const failures = await run(scenarios);
    expect(scenarios.length).toBeGreaterThan(1000);
    const unexpected = failures.filter(({ scenario }) => !KNOWN_FAILURES.has(scenario.name));
    expect(unexpected.map(({ scenario, message }) => `${scenario.name}: ${message}`)).toEqual([]);
    expect(failures).toHaveLength(KNOWN_FAILURES.size);
  });

  test('the runner notices a wrong value, type, order or count, and a missing error', async () => {
    const checks = [
      ['the result should be unordered', 'd[1].i', 'd[3].i'],
      ['the result should be unordered', 'd[1].i', 'd[2].l'],
      ['the result should be ordered', 'd[2].i', 'd[1].i'],
      ['the result should be of', 'd[1].i'],
      ['the result should have a count of 3'],
      ['the traversal will raise an error'],
    ];
    const step = (text, docString = '', table = []) => ({ text, docString, table: ['result', ...table] });
    const scenarios = checks.map(([text, ...table]) => ({
      name: text,
      tags: [],
      graph: 'empty',
      steps: [step('the traversal of', 'g.inject(1, 2)'), step('iterated to list'), step(text, '', table)],
    }));
    const messages = (await run(scenarios)).map(({ message }) => message);
    expect(messages).toEqual(checks.map(() => expect.stringContaining('[1, 2]')));
  });
});
