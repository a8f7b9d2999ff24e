import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CORPUS, type Gsql, lacksCorpus, multiset, openGsql } from './support.ts';

const read = (name: string, ending: string) =>
  readFileSync(join(CORPUS, 'graphix', 'gelp', name.split('.')[0], `${name}.${ending}`), 'utf8');
const query = (name: string) => read(name, 'query.sqlpp');
const withoutLimit = (name: string) => query(name).replace(/LIMIT\s+1/, '');

/** One answer may span several lines. */
function printed(name: string) {
  return JSON.parse(
    `[${read(name, 'expected.jsonl')
      .trim()
      .replace(/}\s*\n\s*{/g, '},{')}]`,
  );
}

describe.skipIf(lacksCorpus('graphix'))("the examples of Graphix's manual", () => {
  let gsql: Gsql;
  beforeAll(async () => {
    gsql = await openGsql();
    for (const [index, kind] of ['ddl', 'update', 'update', 'update', 'ddl'].entries()) {
      await gsql.rows(read(`getting-started.${index + 1}`, `${kind}.sqlpp`));
    }
  });
  afterAll(() => gsql.close());

  test('give the answers that it prints', async () => {
    const businesses = await gsql.rows(query('getting-started.6'));
    expect(businesses.map(({ b }) => b)).toEqual(printed('getting-started.6'));
    expect(multiset(await gsql.rows(query('getting-started.7')))).toEqual(multiset(printed('getting-started.7')));
    expect(await gsql.rows(query('settings.1'))).toEqual(printed('settings.1'));
  });

  test('give all 38 paths, of which it prints the first 21', async () => {
    const paths = await gsql.rows(query('getting-started.9'));
    expect(paths).toHaveLength(38);
    expect(multiset(paths.slice(0, 21))).toEqual(multiset(printed('getting-started.9')));
  });

  test('give a shortest path beside the number of all paths', async () => {
    const lengths = (rows) => multiset(rows.map((row) => ({ ...row, shortestPath: row.shortestPath.length })));
    expect(lengths(await gsql.rows(query('getting-started.10')))).toEqual(lengths(printed('getting-started.10')));
  });

  test.each(['functions.1', 'functions.2', 'settings.2'])(
    '%s, with no order, may give the printed row',
    async (name) => {
      const all = await gsql.rows(withoutLimit(name));
      expect(all).toContainEqual(await gsql.one(query(name)));
      expect(all).toContainEqual(printed(name)[0]);
    },
  );

  test.each([
    ['getting-started.8', 5],
    ['queries.1', 10],
    ['queries.4', 34],
    ['queries.5', 10],
    ['queries.7', 20],
    ['queries.8', 20],
    ['queries.9', 20],
    ['settings.10', 25],
    ['settings.12', 1],
    ['settings.13', 1],
  ])('%s gives %i rows and no warning', async (name, count) => {
    expect(await gsql.rows(query(name))).toHaveLength(count);
    expect((await gsql.warnings(query(name))).filter((warning) => !warning.includes('no index fits'))).toEqual([]);
  });

  test.each(['settings.7', 'settings.8', 'settings.9', 'settings.11'])('the setting of %s is taken', async (name) => {
    expect(await gsql.rows(`${query(name)} SELECT VALUE 1`)).toEqual([1]);
  });

  test.each([
    ['queries.2', /does not conform/],
    ['queries.3', /does not conform/],
    ['queries.6', /YelpGraph does not exist/],
  ])('%s, which does not fit Gelp, is refused', async (name, cause) => {
    await expect(gsql.rows(query(name))).rejects.toThrow(cause);
  });

  test('minimize-joins lets a dangling edge match', async () => {
    const setUp = read('settings.3', 'ddl.sqlpp');
    await expect(gsql.rows(setUp)).rejects.toThrow(/lacks the required field friend/);
    await gsql.rows(setUp.replace(', friend: bigint', '').replace('Gelp.Users', 'Users'));
    for (const name of ['settings.4', 'settings.5'])
      expect(await gsql.rows(query(name))).toEqual(printed('settings.5'));
    expect(await gsql.rows(query('settings.6'))).toEqual(printed('settings.6'));
    expect(await gsql.rows(query('settings.7') + query('settings.4'))).toEqual(printed('settings.6'));
  });

  test('INSERT and DELETE may hold graph queries', async () => {
    await gsql.rows('USE Gelp; CREATE DATASET Friends PRIMARY KEY user_id, friend;');
    await gsql.rows(`USE Gelp; ${read('statements.2', 'update.sqlpp')}`);
    expect(await gsql.rows('FROM Gelp.Friends f SELECT VALUE f.user_id')).toEqual([1, 2, 5]);
    await gsql.rows('UPSERT INTO Gelp.Businesses {"business_id": "B1", "annotations": ["fake"]}');
    await gsql.rows(`USE Gelp; ${read('statements.3', 'update.sqlpp')}`);
    expect(await gsql.rows('FROM Gelp.Users u SELECT VALUE u.user_id')).toEqual([1, 2, 3, 4]);
  });
});
