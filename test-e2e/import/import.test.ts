import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { powerLawGraph } from '../../bench/src/data/graphs.ts';
import { CORPUS, generatedFiles, needCorpus, testGraph } from './support.ts';

const PEOPLE = {
  'people.csv': '~id,~label,name:string,email:string\n1,person,Ann,a@x\n2,person,Bob,b@x\n',
  'knows.csv': '~id,~from,~to,~label,since:int\n10,1,2,knows,2001\n',
};

describe('the corpus', () => {
  test('air-routes gives its known answers', async (context) => {
    needCorpus(context);
    const graph = await testGraph({ 'cluster.max-partitions': 32 });
    expect(
      await graph.load([join(CORPUS, 'air-routes')].flatMap((at) => [`${at}/edges.csv`, `${at}/nodes.csv`])),
    ).toMatchObject({
      vertices: 3749,
      edges: 57_645,
      warnings: [],
    });
    const hops = (k) => `g.V().has('code','AUS').repeat(out('route')).times(${k}).dedup().count()`;
    const answers = [
      ['g.V().count()', 3749],
      ['g.E().count()', 57_645],
      ["g.V().hasLabel('airport').count()", 3504],
      [hops(1), 98],
      [hops(2), 1044],
      [hops(3), 2781],
      ["g.V().hasLabel('airport').order().by(bothE('route').count(), desc).limit(1).values('code')", 'FRA'],
      ["g.V().has('code','FRA').bothE('route').count()", 620],
      ["g.E().values('dist').max()", 9526],
      ["g.E('3749').outV().values('code')", 'ATL'],
    ];
    for (const [query, answer] of answers) expect([query, await graph.json(query)]).toEqual([query, [answer]]);
  });

  test("TinkerPop's graph files import, but for the one with bad values", async (context) => {
    needCorpus(context);
    const outcomes = {};
    for (const folder of ['graphs', 'graphml'].map((name) => join(CORPUS, 'tinkerpop', name))) {
      for (const name of readdirSync(folder)) {
        const graph = await testGraph({ 'cluster.max-partitions': 1 });
        outcomes[name] = await graph.load([join(folder, name)]).then(
          ({ vertices, edges }) => `${vertices}/${edges}`,
          ({ message }) => message.slice(folder.length + 1),
        );
      }
    }
    expect(Object.entries(outcomes).filter(([, outcome]) => outcome !== '6/6')).toEqual([
      ['grateful-dead.json', '808/8049'],
      ['tinkerpop-crew.json', '6/14'],
      ['tinkerpop-sink.json', '3/3'],
      ['graph-no-edge-ids.xml', '2/1'],
      ['graph-types-bad.xml', "graph-types-bad.xml:34: key 'i': 'not-parseable' is not a valid int."],
      ['graph-types.xml', '1/0'],
      ['grateful-dead.xml', '808/8049'],
      ['tinkerpop-no-edge-labels.xml', '2/1'],
    ]);
  });
});

test('a graph is the same whether it is sorted in memory or on disk, with every kind of index and a cut label', async () => {
  const schema = {
    vertexLabels: { person: { partitioned: true } },
    indexes: {
      byName: { on: 'vertex', keys: ['name'], unique: true },
      byAge: { on: 'vertex', label: 'person', keys: ['age', 'name'] },
      byWeight: { on: 'edge', keys: ['weight'] },
      nearest: { on: 'adjacency', label: 'knows', keys: ['weight'] },
    },
  };
  const files = generatedFiles(powerLawGraph({ edges: 8000 }));
  const [plain, tight] = [await testGraph(), await testGraph({ 'import.memory': '64KB' }, schema)];
  for (const graph of [plain, tight]) {
    await graph.load(files);
    await graph.expectSound({ vertices: 800, edges: 8000 });
  }
  const withoutEdgeIds = (text) =>
    text
      .replace(/^[^,\n]*-[^,\n]*,/gm, '')
      .split('\n')
      .sort();
  expect(withoutEdgeIds(await tight.dump('csv'))).toEqual(withoutEdgeIds(await plain.dump('csv')));
  const edges = files['edges.csv'].split('\n').filter((line) => line.endsWith(',7')).length;
  expect(await tight.json("g.E().has('weight',7).count()", { settings: { 'query.force-index': true } })).toEqual([
    edges,
  ]);
});

describe('into a graph that has data', () => {
  test('edges may name its vertices, by supplied or generated id, and cached rows are not kept', async () => {
    const graph = await testGraph({ 'cache.db-cache': true }, { vertexLabels: { product: { partitioned: true } } });
    await graph.load(PEOPLE);
    const [generated] = await graph.query("g.addV('product').property('name','Tea').id()");
    expect(await graph.json("g.V(1).out().values('name')")).toEqual(['Bob']);
    await graph.load({
      'more.csv': `source,target,label,stars\n1,${generated},likes,5\n"2",${generated},likes,4\n1,cy,knows,\n`,
    });
    expect(await graph.json('g.V(1).out().id().count()')).toEqual([3]);
    expect(await graph.json("g.V().has('name','Tea').inE().values('stars').order()")).toEqual([4, 5]);
    expect(await graph.json("g.V('cy').label()")).toEqual(['vertex']);
    await graph.expectSound({ vertices: 4, edges: 4 });
  });

  const schema = {
    edgeLabels: { knows: { multiplicity: 'SIMPLE' }, boss: { multiplicity: 'ONE2ONE' } },
    propertyKeys: { name: { type: 'string', cardinality: 'single' }, since: { type: 'long' } },
    indexes: { byEmail: { on: 'vertex', keys: ['email'], unique: true } },
  };

  test('a fault names its file, line and cause, and changes nothing', async () => {
    const graph = await testGraph({ 'limits.value-bytes': 100 }, schema);
    await graph.load(PEOPLE);
    const before = await graph.dump();
    const good = '~id,~label\n7,person\n8,person\n';
    for (const [text, message] of [
      ['~id,age:int\n3,4\n4,old', /^bad\.csv:3: .*'old' is not a valid int/],
      ['~id\n3\n\n"1"', /^bad\.csv:4: the graph already has a vertex with the id 1\./],
      ['~id\n3\n7', /^bad\.csv:3: an earlier vertex has the id 7/],
      ['~from,~to\n1,7\n2,9', /^bad\.csv:3: .*vertex 9, which is in neither/],
      ['~id,~from,~to\n10,7,8', /^bad\.csv:2: the graph already has an edge with the id 10/],
      ['~id,~from,~to\n12,7,8\n11,7,8\n12,8,7', /^bad\.csv:4: two edges have the id 12\. The other is at bad\.csv:2/],
      ['~id,email\n3,a@x', /^bad\.csv:2: Unique index 'byEmail' .* 'a@x'/],
      ['~id,email\n3,c@x\n4,c@x', /^bad\.csv:3: Unique index 'byEmail' .* 'c@x'.* bad\.csv:2/],
      ['~id,name:int\n3,4', /^bad\.csv:2: Property 'name' has type string/],
      ['~id,name:string[]\n3,a;b', /^bad\.csv:2: Property 'name' has single cardinality/],
      ['~from,~to,since:string\n7,8,then', /^bad\.csv:2: Property 'since' has type long/],
      ['~from,~to,~label\n2,1,knows\n1,2,knows', /^bad\.csv:3: Edge label 'knows' is SIMPLE/],
      ['~from,~to,~label\n7,1,boss\n8,1,boss', /^bad\.csv:3: Edge label 'boss' is ONE2ONE.*into a vertex/],
      ['~id,~label\n3,~hidden', /^bad\.csv:2: .*hidden/],
      [`~id,note\n3,${'x'.repeat(101)}`, /^bad\.csv:2: .*limits\.value-bytes/],
      ['{"id":1.5}', /^bad\.csv:1: An id must be/],
    ]) {
      await expect(graph.load({ 'good.csv': good, 'bad.csv': text })).rejects.toThrow(message);
    }
    expect(await graph.dump()).toBe(before);
    await graph.load({ 'good.csv': good });
    await graph.expectSound({ vertices: 4, edges: 1 });
  });

  test("a column without a type takes the schema's", async () => {
    const propertyKeys = { price: { type: 'double' }, sold: { type: 'boolean' }, sku: { type: 'string' } };
    const graph = await testGraph({}, { propertyKeys });
    await graph.load({ 'v.csv': '~id,price,sold,size\n1,1.5,yes,9', 'e.csv': 'source,target,sku,count\n1,1,123,2' });
    expect(await graph.json("g.V().values('price','sold','size')")).toEqual([1.5, true, '9']);
    expect(await graph.json("g.E().values('sku','count')")).toEqual(['123', 2]);
    await expect(graph.load({ 'bad.csv': '~id,price\n2,dear' })).rejects.toThrow(/bad\.csv:2: .*'dear'.* double/);
  });

  test('values take their declared types, and a strict schema refuses other names', async () => {
    const graph = await testGraph(
      {},
      { ...schema, strict: true, vertexLabels: { person: {} }, propertyKeys: { ...schema.propertyKeys, email: {} } },
    );
    await graph.load(PEOPLE);
    expect(await graph.query("g.E(10).values('since')")).toEqual([2001n]);
    await expect(graph.load({ 'pets.csv': '~id,~label\n3,person\n4,pet' })).rejects.toThrow(
      /^pets\.csv:3: .*strict.*'pet'/,
    );
  });

  test('skipExisting adds only what is new', async () => {
    const graph = await testGraph();
    await graph.load(PEOPLE);
    const more = { 'v.csv': '~id,name\n2,Other\n3,Cy\n3,Again', 'e.csv': '~id,~from,~to\n10,2,1\n11,2,3' };
    expect(await graph.load(more, { skipExisting: true })).toMatchObject({
      vertices: 1,
      edges: 1,
      skipped: { vertices: 2, edges: 1 },
    });
    expect(await graph.json("g.V(1).out().out().path().by('name')")).toMatchObject([{ objects: ['Ann', 'Bob', 'Cy'] }]);
  });

  test('the same files load once, unless that is asked for or what they added is gone', async () => {
    const graph = await testGraph();
    const list = { 'list.txt': '1 2\n2 3\n' };
    await graph.load(list);
    expect(await graph.load({ 'renamed.txt': list['list.txt'] })).toMatchObject({ repeated: true, edges: 0 });
    expect(await graph.load(list, { again: true })).toMatchObject({ repeated: false, vertices: 0, edges: 2 });
    await graph.query('g.E().drop()');
    await graph.load(list);
    await graph.expectSound({ vertices: 3, edges: 2 });
  });

  test('a writer that races an import loses no edge, and cannot slip past a unique index', async () => {
    const graph = await testGraph({}, schema);
    await graph.load(PEOPLE);
    let racing = null;
    const progress = (message) => {
      if (!message.startsWith('Preparing')) return;
      racing ??= Promise.allSettled([
        graph.query("g.V(1).addE('likes').to(V(2))"),
        graph.query("g.addV('person').property('email','c@x')"),
      ]);
    };
    await graph.load({ 'v.csv': '~id,email\n3,c@x', 'e.csv': '~from,~to,~label\n1,3,likes' }, {}, { progress });
    expect(await racing).toMatchObject([{ status: 'fulfilled' }, { reason: { code: 'CONSTRAINT' } }]);
    await graph.expectSound({ vertices: 3, edges: 3 });
  });

  test.each(['Reading', 'Preparing edges', 'Writing pages'])(
    'cancelled at "%s", it leaves nothing and holds nobody up',
    async (step) => {
      const graph = await testGraph({ 'tx.fence-wait-ms': 1000 });
      const cancel = new AbortController();
      const progress = (message) => message.startsWith(step) && cancel.abort();
      await expect(graph.load(PEOPLE, {}, { progress, signal: cancel.signal })).rejects.toMatchObject({
        code: 'CANCELLED',
      });
      await graph.query('g.addV()');
      await graph.expectSound({ vertices: 1, edges: 0 });
    },
  );

  test('an upload that breaks off is not taken for a whole file', async () => {
    const { database, expectSound } = await testGraph();
    async function* upload() {
      yield Buffer.from('1,2\n2,3\n');
    }
    await expect(database.administer('import', { files: ['a'] }, { upload: upload() })).rejects.toThrow(
      'ended before the end of a',
    );
    await expectSound({ vertices: 0 });
  });
});
