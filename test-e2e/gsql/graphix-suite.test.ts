import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CORPUS, type Gsql, lacksCorpus, openGsql } from './support.ts';

const SUITE = join(CORPUS, 'graphix', 'suite');

/** Its edge body does not project the field that it filters on, so the row that it expects cannot come. */
const UPSTREAM_BUG = 'multiple-edge.5';

/** For each cause that the suite names, our wording. `$1` is a name that both must give. */
const CAUSES: [RegExp, string][] = [
  [/^Cannot drop dataverse: \w+ (\S+) being used by \w+ (\S+)/, 'Cannot drop dataverse .* $1 is being used by \\w+ $2'],
  [/^Cannot drop \w+ ([\w.]+)\S* being used by \w+ ([\w.]+)/, 'Cannot drop \\w+ $1: it is being used by \\w+ $2'],
  [/^Bad definition.*Cannot find dataset (\w+)/, 'Bad definition .*Cannot find dataset $1'],
  [/^Bad definition.*ambiguous .* identifier (\w+)/, 'Bad definition .*Ambiguous identifier $1'],
  [/^Conflicting vertex label found: (\w+)/, 'Conflicting vertex label: $1'],
  [/^Destination vertex (\w+) not found in the edge (\w+)/, 'Destination vertex $1 of the edge $2 is not found'],
  [/^Graph (\w+) (already exists|does not exist)/, 'Graph \\w+\\.$1 $2'],
  [/^Vertex \$(\w+) defined with a label more than once/, 'Vertex $1 is defined with a label more than once'],
  [/^Connection \$(\w+) defined more than once/, 'Edge or path $1 is defined more than once'],
  [/^(\w+ label \w+) does not exist/, '$1 does not exist'],
  [/no edge is defined/, 'defines no edge'],
  [/maximum hop length \((\d+)\).*\((\d+)\)/, 'maximum hop length \\($1\\) .* minimum \\($2\\)'],
  [/undefined identifier (\w+)/, 'Undefined identifier $1'],
  [/does not conform/, 'does not conform'],
  [/^Nested path/, 'Nested path'],
];

function ourWording(theirs: string): RegExp {
  const [pattern, ours] = CAUSES.find(([cause]) => cause.test(theirs)) ?? [];
  if (!pattern || !ours) throw new Error(`No cause is known for: ${theirs}`);
  const match = pattern.exec(theirs) ?? [];
  return new RegExp(ours.replace(/\$(\d)/g, (_, group) => match[group]));
}

function expectedErrors(group: string): string[] {
  const xml = readFileSync(join(SUITE, 'testsuite.xml'), 'utf8');
  const unit = xml.split(`<compilation-unit name="${group}">`)[1].split('</compilation-unit>')[0];
  return [...unit.matchAll(/<expected-error>(.*?)<\/expected-error>/g)].map((match) => match[1]);
}

async function runGroup(gsql: Gsql, group: string, settings: object) {
  const directory = join(SUITE, 'queries', 'graphix', group);
  const numberOf = (file: string) => Number(file.split('.')[1]);
  const errors = expectedErrors(group);
  const tally = { results: 0, errors: errors.length };
  for (const file of readdirSync(directory).sort((a, b) => numberOf(a) - numberOf(b))) {
    const name = `${group}.${numberOf(file)}`;
    const resultFile = join(SUITE, 'results', 'graphix', group, `${name}.adm`);
    const outcome = await gsql.rows(readFileSync(join(directory, file), 'utf8'), { settings }).catch((error) => error);
    if (outcome instanceof Error) {
      if (errors.length === 0) throw new Error(`${name} failed`, { cause: outcome });
      expect(outcome.message, name).toMatch(ourWording(errors.shift() as string));
      expect(outcome.message, name).toMatch(/line \d+, column \d+/);
    } else if (name === UPSTREAM_BUG) expect(outcome).toEqual([]);
    else if (existsSync(resultFile)) {
      const lines = readFileSync(resultFile, 'utf8').trim().split('\n');
      expect(outcome, name).toEqual(lines.map((line) => JSON.parse(line)));
      tally.results++;
    }
  }
  expect(errors, `errors that ${group} did not raise`).toEqual([]);
  return tally;
}

describe.skipIf(lacksCorpus('graphix'))("Graphix's runtime suite", () => {
  let gsql: Gsql;
  beforeAll(async () => {
    gsql = await openGsql();
  });
  afterAll(() => gsql.close());

  test.each([
    { 'graphix.evaluation.minimize-joins': true },
    { 'graphix.evaluation.minimize-joins': false },
    { 'graphix.evaluation.prefer-indexnl': true, 'query.batch.limited-size': 2 },
    { 'compiler.cbo': false, 'query.batch.enabled': false, 'compiler.joinmemory': 1 },
  ])('gives every result and error with %j', async (settings) => {
    const total = { results: 0, errors: 0 };
    for (const group of readdirSync(join(SUITE, 'queries', 'graphix'))) {
      const { results, errors } = await runGroup(gsql, group, settings);
      total.results += results;
      total.errors += errors;
    }
    expect(total.results).toBeGreaterThanOrEqual(33);
    expect(total.errors).toBeGreaterThanOrEqual(26);
  });
});
