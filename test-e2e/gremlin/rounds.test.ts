import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { TestGraph } from '../support/embedded.ts';
import { graphOf, measured, numbers } from './support.ts';

/*
 * Two graphs of the same depth, one ten times as wide as the other. Each vertex has two edges of every label to the
 * next layer, except that `feeds` leaves only the last layer but one, so that `until(out('feeds'))` takes some rounds.
 */
const LAYERS = 4;
const WIDTHS = [8, 80];
const LABELS = ['knows', 'follows', 'edge1', 'edge2', 'edge3', 'edge4', 'edge5', 'edge6', 'edge7'];

function layered(width: number): Promise<TestGraph> {
  const vertices = numbers(LAYERS * width).map(
    (id) => `${id},node,${Math.floor(id / width)},v${id},${id % 2 ? 'red' : 'blue'}`,
  );
  const edges = numbers((LAYERS - 1) * width).flatMap((id) => {
    const layer = Math.floor(id / width);
    const labels = layer === LAYERS - 2 ? [...LABELS, 'feeds'] : LABELS;
    return labels.flatMap((label) =>
      [0, 1].map((step) => `${id},${(layer + 1) * width + ((id + step) % width)},${label}`),
    );
  });
  return graphOf(['~id,~label,layer:int,name,c', ...vertices], ['~from,~to,~label', ...edges]);
}

let narrow: TestGraph;
let wide: TestGraph;
beforeAll(async () => {
  [narrow, wide] = await Promise.all(WIDTHS.map(layered));
});
afterAll(() => Promise.all([narrow.close(), wide.close()]));

const UNCACHED = { 'cache.tx-cache-size': 0 };
const layer = (width: number, index: number) => `g.V(${numbers(width, index * width).map((id) => `'${id}'`)})`;
const roundsOf = async (text: string, settings = {}) =>
  (await measured(wide, text, { ...UNCACHED, ...settings })).storageRounds;
const top = layer(WIDTHS[1], 0);

describe('storage rounds follow depth, not the number of vertices', () => {
  test.each([
    [0, 'out().barrier(1234).out()'],
    [0, 'out().barrier(1234).where(__.out())'],
    [0, 'barrier(1234).repeat(__.barrier(2345).out()).times(3)'],
    [1, "union(out('knows'), in('follows'))"],
    [
      1,
      "and(union(out('edge1'), in('edge2')), or(union(out('edge3'), in('edge4').optional(out('edge5'))), optional(out('edge6')).in('edge7')))",
    ],
    [0, "repeat(out('knows')).emit()"],
    [0, "repeat(out('knows')).emit(out('follows'))"],
    [0, "emit(out('follows')).repeat(out('knows'))"],
    [0, "emit(out('follows')).until(out('feeds')).repeat(out('knows'))"],
    [0, "repeat(out('knows')).emit(out('follows')).until(out('feeds'))"],
    [0, "until(out('feeds')).repeat(out('knows')).emit()"],
    [0, "emit().repeat(out('knows')).until(out('feeds'))"],
    [0, "emit(out('follows')).repeat(out('knows')).until(out('feeds'))"],
    [0, "until(out('feeds')).repeat(out('knows')).emit(out('follows'))"],
    [0, "repeat(and(repeat(out('knows')).emit())).emit().times(2)"],
    [
      0,
      "match(as('a').out('knows').as('b'), as('b').out('follows').as('c'), as('d').has('c','red'), as('c').in('edge1').as('d'), as('a').out('edge2').as('d')).select('a','c').by('name')",
    ],
    [0, "out('knows').has('c','red').values('name','layer')"],
    [0, "out('knows').project('a','b','c','d').by(valueMap()).by(elementMap()).by(propertyMap()).by(label)"],
    [0, "order().by(out('knows').count()).by('name').not(out('feeds')).properties()"],
    [1, "choose(has('c','red'), out('knows'), coalesce(out('feeds'), in('knows'))).path().by('name')"],
    [0, "group().by('c').by(outE('knows').inV().values('layer').sum())"],
  ])('from layer %i: %s', async (start, steps) => {
    const [few, many] = await Promise.all(
      [narrow, wide].map((graph, at) => measured(graph, `${layer(WIDTHS[at], start)}.${steps}`, UNCACHED)),
    );
    expect(few.results.length).toBeGreaterThan(0);
    expect(many.storageRounds).toBe(few.storageRounds);
    expect(many.storageRounds).toBeLessThanOrEqual(3 * LAYERS + 2);
    const unbatched = await measured(narrow, `${layer(WIDTHS[0], start)}.${steps}`, {
      ...UNCACHED,
      'query.batch.enabled': false,
    });
    expect(unbatched.results).toEqual(few.results);
    expect(unbatched.storageRounds).toBeGreaterThan(few.storageRounds + WIDTHS[0] - 2);
  });

  test('each hop is one round, and several properties are one more', async () => {
    const base = await roundsOf(`${top}.count()`);
    expect(await roundsOf(`${top}.out('knows').out('knows').dedup().count()`)).toBe(base + 2);
    expect(await roundsOf(`${top}.out('knows').out('knows').values('name','c','layer')`)).toBe(base + 3);
  });

  test('has() and where(has()) cost the same', async () => {
    const [direct, nested] = await Promise.all(
      ["has('c','red')", "where(has('c','red'))"].map((filter) =>
        measured(wide, `${top}.out('knows').${filter}.count()`, UNCACHED),
      ),
    );
    expect(direct.results).toEqual([80n]);
    expect(nested).toMatchObject({ results: direct.results, storageRounds: direct.storageRounds });
    expect(direct.storageRounds).toBeLessThanOrEqual(3);
  });
});

describe('batch sizes', () => {
  const extraRounds = async (steps: string, settings = {}) =>
    (await roundsOf(`${top}.${steps}`, settings)) - (await roundsOf(`${top}.count()`));

  test('follow the mode and the size, given as a setting or through with()', async () => {
    const steps = "values('name')";
    expect(await extraRounds(steps, { 'query.batch.limited-size': 20 })).toBe(4);
    expect(await extraRounds(steps, { 'query.batch.limited-size': 20, 'query.batch.limited': false })).toBe(1);
    expect(await extraRounds(steps, { 'query.batch.enabled': false })).toBe(80);
    expect(await roundsOf(`${top.replace('g.', "g.with('query.batch.limited-size',20).")}.${steps}`)).toBe(5);
  });

  test('barrier(n) sizes the next step, its children, and either way into a repeat', async () => {
    const small = { 'query.batch.limited-size': 5 };
    expect(await extraRounds("barrier(10).values('name')")).toBe(8);
    expect(await extraRounds("barrier(40).values('name')", small)).toBe(2);
    expect(await extraRounds("barrier(40).where(out('knows')).count()", small)).toBe(2);
    expect(await extraRounds("barrier(40).repeat(out('knows')).emit().times(1).count()")).toBe(2);
    expect(await extraRounds("repeat(barrier(80).out('knows')).times(2).count()", small)).toBe(2);
    expect(await extraRounds("barrier(10).values('name')", { 'query.batch.limited': false })).toBe(1);
  });

  test.each([
    ['query.batch.has-step-mode', "has('c','red').count()"],
    ['query.batch.properties-mode', "values('name')"],
    ['query.batch.label-step-mode', 'label()'],
  ])('%s=none reads one vertex at a time', async (setting, steps) => {
    expect(await extraRounds(steps)).toBe(1);
    expect(await extraRounds(steps, { [setting]: 'none' })).toBe(80);
  });

  test.each([
    ['query.batch.has-step-mode', 'required_properties_only', 3],
    ['query.batch.has-step-mode', 'all_properties', 1],
    ['query.batch.has-step-mode', 'required_and_next_properties_or_all', 1],
    ['query.batch.properties-mode', 'all_properties', 2],
    ['query.fast-property', true, 2],
    ['query.batch.repeat-step-mode', 'closest_repeat_parent', 3],
    ['query.batch.repeat-step-mode', 'starts_only_of_all_repeat_parents', 3],
  ])('with %s=%s, a filter and two properties take %i rounds', async (name, value, rounds) => {
    const { storageRounds } = await measured(wide, `${top}.has('c','red').project('a','b').by('name').by('layer')`, {
      [name]: value,
    });
    expect(storageRounds).toBe(1 + rounds);
  });
});

describe('writes', () => {
  async function writeRounds(text: string, settings = {}, caches = false): Promise<number> {
    const transaction = await wide.database.begin({ settings: { 'cache.db-cache': caches } });
    const query = transaction.query(text, { settings });
    await query;
    await transaction.rollback();
    return query.stats.storageRounds;
  }

  test('drop() takes a batch, unless its mode is none', async () => {
    expect(await writeRounds(`${top}.drop()`)).toBeLessThanOrEqual(10);
    expect(await writeRounds(`${top}.drop()`, { 'query.batch.drop-step-mode': 'none' })).toBeGreaterThanOrEqual(80);
  });

  test('rows that must go one at a time are still fetched together', async () => {
    expect(await writeRounds(`${top}.property('layer',values('layer').math('_+1')).count()`)).toBeLessThanOrEqual(4);
  });

  test('so are the searches of mergeV and mergeE', async () => {
    await wide.database.administer('schema.apply', {
      schema: { indexes: { byName: { on: 'vertex', keys: ['name'] } } },
    });
    await expect
      .poll(() => wide.json("g.V().has('name','v1').explain()"), { timeout: 60_000 })
      .toEqual([expect.stringContaining('byName')]);
    // Each takes a layer of its own, which no query has brought into the cache.
    const merges = [
      `inject(${numbers(80, 240).map((id) => `[(T.id):${id}]`)}).mergeV().option(onMatch,[seen:true])`,
      `inject(${numbers(80, 160).map((id) => `[name:'v${id}']`)}).mergeV().option(onMatch,[seen:true])`,
      `inject(${numbers(80).map((id) => `[(T.label):'knows',(Direction.OUT):${id},(Direction.IN):${id + 80}]`)}).mergeE()`,
    ];
    for (const steps of merges) expect(await writeRounds(`g.${steps}.count()`, {}, true)).toBeLessThanOrEqual(4);
  });
});

test('profile() gives each step its rows and its storage rounds', async () => {
  const { results, storageRounds } = await measured(
    wide,
    `${top}.out('knows').where(out('follows').has('c','red')).count().profile()`,
    UNCACHED,
  );
  const steps = results[0].get('metrics');
  const read = (step) => [
    step.get('name').split('(')[0],
    step.get('counts').get('elementCount'),
    step.get('annotations').get('storageRounds'),
  ];
  expect(steps.map(read)).toEqual([
    ['scanVertices', 80n, 1n],
    ['out', 160n, 1n],
    ['merge', 160n, 0n],
    ['where', 160n, 2n],
    ['count', 1n, 0n],
    ['detach', 1n, 0n],
  ]);
  expect(steps[3].get('metrics').map(read)).toEqual([
    ['out', 160n, 1n],
    ['has', 80n, 1n],
  ]);
  expect(results[0].get('storageRounds')).toBe(BigInt(storageRounds));
});
