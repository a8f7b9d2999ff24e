import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportFiles } from '@shardwalk/cli/graph-files';
import { describe, expect, test } from 'vitest';
import { scratchDirectory, testGraph } from './support.ts';

const BUILD = `
  g.addV('person').property('name','=Ann').property(list,'city','Oslo','from',2001).property(list,'city','Rome').as('a')
   .addV('person').property(id,'7').property('big',9007199254740993L).property('tags',['x',1.5f]).as('b')
   .addV('a;b').property(id,8L).property('born',datetime('2001-02-03T04:05:06+01:00')).property('note','').as('c')
   .addE('knows').from('a').to('b').property('weight',1.0d)
   .addE('knows').from('a').to('b').property(id,'e1')
   .addE('is').from('c').to('c').iterate()`;

describe.each(['tables', 'graph.csv.gz', 'graph.graphml', 'graph.json.gz'])('an export to %s', (name) => {
  test('imports back the same, with its generated ids, into another graph or its own', async () => {
    const [original, other] = [await testGraph(), await testGraph({ 'cluster.max-partitions': 1 })];
    await original.query(BUILD);
    const format = name.includes('json') ? 'graphson' : 'csv';
    const before = await original.dump(format);
    const { files, ...counts } = await exportFiles(original.database, join(scratchDirectory(), name));
    expect(counts).toMatchObject({ vertices: 3, edges: 3 });
    const [vertexIds, edgeIds] = [await original.query('g.V().id()'), await original.query('g.E().id()')];
    await original.query('g.V().drop()');

    for (const graph of [other, original]) {
      await graph.load(files);
      expect(await graph.dump(format)).toBe(before);
      expect(await graph.query('g.V(ids).id()', { parameters: { ids: vertexIds } })).toEqual(vertexIds);
      expect(await graph.query('g.E(ids).id()', { parameters: { ids: edgeIds } })).toEqual(edgeIds);
    }
  });
});

test('ids that are generated later never repeat imported ones', async () => {
  const graph = await testGraph({ 'cluster.max-partitions': 1 });
  const taken = Array.from({ length: 300 }, (_, slot) => 2 ** 52 + 1 + 3 * slot);
  await graph.load({ 'old.csv': `~id\n${taken.join('\n')}`, 'new.csv': `~label\n${'fresh\n'.repeat(50)}` });
  await graph.load({ 'newer.csv': `~label\n${'fresher\n'.repeat(50)}` });
  await graph.query('g.inject(1).repeat(addV()).times(50)');
  expect(await graph.json('g.V().id().dedup().count()')).toEqual([450]);
});

test('an export replaces a file only when told to, and leaves none when it fails', async () => {
  const graph = await testGraph();
  const directory = scratchDirectory();
  const path = join(directory, 'graph.xml');
  writeFileSync(path, 'mine');
  await expect(exportFiles(graph.database, path)).rejects.toThrow('--overwrite');
  await graph.load({ 'v.csv': '~id,bell\\u0007\n1,x' });
  await expect(exportFiles(graph.database, path, { overwrite: true })).rejects.toThrow('XML cannot hold');
  expect([readdirSync(directory), readFileSync(path, 'utf8')]).toEqual([['graph.xml'], 'mine']);
});

describe('io()', () => {
  test('writes and reads files in its directory', async () => {
    const settings = { 'io.directory': scratchDirectory() };
    const original = await testGraph(settings);
    await original.query(BUILD);
    for (const [file, how] of [
      ['g.json', ''],
      ['g.data', '.with(IO.writer, IO.graphml)'],
    ]) {
      await original.query(`g.io('${file}')${how}.write()`);
      const copy = await testGraph(settings);
      await copy.query(`g.io('${file}').read()`);
      expect(await copy.dump()).toBe(await original.dump());
    }
  });

  test('reaches nothing outside it, and nothing at all until it is set', async () => {
    const outer = scratchDirectory();
    const inner = join(outer, 'inner');
    mkdirSync(inner);
    writeFileSync(join(outer, 'outside.json'), '{"id":1}');
    symlinkSync(join(outer, 'outside.json'), join(inner, 'link.json'));
    symlinkSync(outer, join(inner, 'up'));
    const graph = await testGraph({ 'io.directory': inner });
    for (const file of [
      '../outside.json',
      join(outer, 'outside.json'),
      'link.json',
      'up/outside.json',
      'up/new.json',
    ]) {
      for (const mode of ['read', 'write']) {
        await expect(graph.query(`g.io('${file}').${mode}()`)).rejects.toMatchObject({ code: 'FORBIDDEN' });
      }
    }
    const widened = graph.query("g.io('outside.json').read()", { settings: { 'io.directory': outer } });
    await expect(widened).rejects.toThrow('belongs to the process');
    await expect((await testGraph()).query("g.io('g.json').write()")).rejects.toThrow('Set io.directory');
    expect(readdirSync(outer)).toEqual(['inner', 'outside.json']);
  });
});
