import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { connect, importFiles } from '@shardwalk/cli';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { type ServerProcess, startServe } from '../support/command.ts';

const PASSWORD = 'open sesame';
const MARKUP = `<img src=x onerror="document.title='ran'"><b id="bold">it's</b>`;

const directory = mkdtempSync(join(tmpdir(), 'shardwalk-console-'));
const faults = [];
let server: ServerProcess;
let browser: Browser;
let page: Page;

const button = (name) => page.getByRole('button', { name, exact: true });
const tab = (name) => page.getByRole('tab', { name, exact: true }).click();
const texts = (selector) => expect.poll(() => page.locator(selector).allTextContents(), { timeout: 30_000 });

async function run(query) {
  await page.getByLabel('Query').fill(query);
  await Promise.all([page.waitForResponse(/api\/query/), page.getByLabel('Query').press('Control+Enter')]);
  await button('Run').waitFor();
}

beforeAll(async () => {
  server = await startServe(directory, [], { SHARDWALK_SECURITY_ADMIN_PASSWORD: PASSWORD });
  const database = await connect(server.grpc, { user: 'admin', password: PASSWORD });
  await importFiles(database, [fileURLToPath(new URL('../../examples/ferries', import.meta.url))]);
  await database.query("g.addV(x).property(id, x).property('name', x).property(x, x).as('a').addE(x).to('a')", {
    parameters: { x: MARKUP },
  });
  await database.administer('schema.apply', {
    schema: { indexes: { portByName: { on: 'vertex', label: 'port', keys: ['name'] } } },
  });
  await database.close();

  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => new URL(request.url()).host === server.gremlin || faults.push(request.url()));
  await page.goto(`http://${server.gremlin}/`);
}, 300_000);
afterEach(() => expect(faults).toEqual([]));
afterAll(async () => {
  await browser?.close();
  await server?.stop();
  rmSync(directory, { recursive: true });
});

test('it asks for a login until the password is right', async () => {
  for (const password of ['wrong', PASSWORD]) {
    await page.getByLabel('User').fill('admin');
    await page.getByLabel('Password').fill(password);
    await button('Log in').click();
    await texts('dialog .failure').toEqual(password === PASSWORD ? [] : ['The user name or the password is wrong.']);
  }
  await texts('.names .chip').toEqual(expect.arrayContaining(['port', 'ferry', 'minutes']));
});

test('both languages give tables, with every digit', async () => {
  await run("g.V('orrin', 'tamsay').project('name', 'big').by('name').by(constant(9007199254740993L))");
  await texts('.results td').toEqual(['Orrin', '9007199254740993', 'Tamsay', '9007199254740993']);
  await tab('gSQL++');
  await run('FROM [1, 2] AS n SELECT n * 21 AS answer;');
  await texts('.results :is(th, td)').toEqual(['answer', '21', '42']);
  await tab('Gremlin');
});

test('the drawn graph expands on a click', async () => {
  await run("g.V('far-light')");
  await texts('.vertex').toEqual(['Far Light']);
  await button('Far Light').locator('circle').click();
  await texts('.vertex').toEqual(expect.arrayContaining(['Far Light', 'Coral Gap', 'Hollow Cay', 'pearls']));
  expect(await page.locator('.edge').count()).toBe(4);
  await texts('.inspector dd').toContain('far-light');
});

test('the profile shows each step, and never repeats a write', async () => {
  await run("g.V('northgate').out('ferry').values('name')");
  await tab('Profile');
  await texts('.results tbody tr:last-child td:nth-child(2)').toEqual(['3']);
  await run("g.addV('once').count()");
  await tab('Profile');
  await texts('.results .failure').toEqual([expect.stringContaining('cannot write')]);
});

test('an error is shown and pointed at, and a query can be cancelled', async () => {
  await run('g.V()\n  .nonsense()');
  await texts('.results .failure').toEqual([expect.stringContaining('nonsense')]);
  const selected = await page
    .getByLabel('Query')
    .evaluate((input) => input.value.slice(input.selectionStart, input.selectionEnd));
  expect(selected).toBe('nonsense');
  await page.getByLabel('Query').fill('g.inject(1).repeat(constant(1)).until(is(2))');
  await button('Run').click();
  await button('Cancel').click();
  await texts('.results .failure').toEqual(['The query was cancelled.']);
});

test('markup in an id, a label, a key or a value stays text in every view', async () => {
  const expectOnlyText = async () =>
    expect([await page.locator('main img, #bold').count(), await page.title()]).toEqual([0, 'Shardwalk']);
  await page.locator('.names .chip', { hasText: '<img' }).first().click();
  await page.locator('.vertex circle').click();
  await texts('.inspector dd').toEqual([MARKUP, MARKUP, MARKUP]);
  await texts('.edge').toEqual([MARKUP]);
  await expectOnlyText();
  for (const view of ['Table', 'JSON', 'Profile']) {
    await tab(view);
    await texts('.results').toEqual([expect.stringContaining('<img src=x')]);
    await expectOnlyText();
  }
  await tab('Schema');
  await texts('.schema .name').toContain(MARKUP);
  await expectOnlyText();
});

test('the schema shows indexes, and the map shows every partition and the edge cut', async () => {
  await tab('Schema');
  await texts('.schema section:first-of-type td').toEqual(expect.arrayContaining(['portByName', 'port', 'readable']));
  await tab('Cluster');
  await texts('.tile b').toEqual(Array.from({ length: 32 }, (_, partition) => String(partition)));
  await texts('.figure strong').toEqual(expect.arrayContaining(['85', expect.stringMatching(/^\d+\.\d%/)]));
  await texts('.node .badge').toEqual(['up']);
});

test('the map shows a move in progress', async () => {
  // One process has nowhere to move a partition to, so its own status is given a second node.
  await page.route(/cluster\.status/, async (route) => {
    const status = await (await route.fetch()).json();
    const [node] = status.storage;
    status.storage.push({ ...node, id: 'second', state: 'catching-up', lag: 12 });
    Object.assign(status.partitions[3], { state: 'moving', movingTo: ['second'] });
    const move = { partition: 3, from: [node.id], to: ['second'], phase: 'copying', obstacle: null };
    await route.fulfill({ json: { ...status, moves: [{ ...move, copiedBytes: 1024, totalBytes: 4096 }] } });
  });
  await texts('.tile.incoming b').toEqual(['3']);
  await texts('.cluster td').toEqual(expect.arrayContaining(['second', 'copying', '1.0 KB']));
  await texts('.node > p').toContainEqual(expect.stringContaining('lag 12'));
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});
