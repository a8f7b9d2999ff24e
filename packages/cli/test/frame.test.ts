import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Settings } from '@shardwalk/core';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { commands } from '../src/commands/commands.ts';
import query from '../src/commands/query.ts';
import { parseArguments } from '../src/frame/arguments.ts';
import { readSettings } from '../src/frame/config.ts';
import { formatTable } from '../src/frame/table.ts';
import { describeSettings, settingsReference } from '../src/settings-reference.ts';

const directory = mkdtempSync(join(tmpdir(), 'shardwalk-frame-'));
afterAll(() => rmSync(directory, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

function fileOf(name, content) {
  writeFileSync(join(directory, name), content);
  return join(directory, name);
}

describe('arguments', () => {
  test('options and arguments mix in any order', () => {
    const argv = ['--set=a=1', '-- note\nSELECT 1;', '--data', 'd', '--stats', '--set', 'b=2', '--timeout-ms', '5'];
    expect(parseArguments(argv, query)).toMatchObject({
      args: ['-- note\nSELECT 1;'],
      options: { data: 'd', stats: true, tls: false, set: ['a=1', 'b=2'], 'timeout-ms': 5, format: 'text' },
    });
  });

  test.each([
    [['--stat'], "Did you mean '--stats'?"],
    [['--data'], '--data needs a value'],
    [['--data', '--stats'], '--data needs a value'],
    [['--stats=no'], 'takes no value'],
    [['--language', 'sql'], 'one of gremlin, gsql'],
    [['--timeout-ms', '-1'], "not '-1'"],
    [['a', 'b'], "Unexpected argument 'b'"],
  ])('%j is refused', (argv, message) => {
    expect(() => parseArguments(argv, query)).toThrow(message);
  });

  test.each(Object.entries(commands))('%s has examples that parse', async (name, [, load]) => {
    const command = (await load()).default;
    const own = command.examples.filter((example) => example.includes(`shardwalk ${name} `));
    expect(own).not.toEqual([]);
    for (const example of own) {
      const words = example
        .split(`shardwalk ${name} `)[1]
        .split(/ [|>] /)[0]
        .match(/"[^"]*"|'[^']*'|\S+/g);
      const { options } = parseArguments(words, command);
      await readSettings(undefined, options.set);
    }
  });
});

describe('settings', () => {
  test.each([
    ['nested.yaml', 'query:\n  batch:\n    limited-size: 7\n'],
    ['dotted.json', '\ufeff{"query.batch.limited-size": 7}'],
    ['janus.properties', '# A comment\r\nquery.batch.limited-size = 7\r\n'],
    ['windows.yaml', Buffer.from('\ufeffquery.batch.limited-size: 7', 'utf16le')],
  ])('are read from %s', async (name, content) => {
    const { settings } = await readSettings(fileOf(name, content), []);
    expect(settings.get('query.batch.limited-size')).toBe(7);
  });

  test('flags beat the environment, which beats the file', async () => {
    const file = fileOf('three.yaml', 'query.timeout-ms: 1\ntx.max-attempts: 1\nlimits.open-transactions: 1');
    vi.stubEnv('SHARDWALK_QUERY_TIMEOUT_MS', '2');
    vi.stubEnv('SHARDWALK_TX_MAX_ATTEMPTS', '2');
    const { settings, requestOverrides } = await readSettings(file, ['query.timeout-ms=3']);
    expect(
      ['query.timeout-ms', 'tx.max-attempts', 'limits.open-transactions'].map((name) => settings.get(name)),
    ).toEqual([3, 2, 1]);
    expect(requestOverrides).toEqual({ 'query.timeout-ms': '3', 'tx.max-attempts': '2' });
  });

  test('an unknown one suggests the nearest', async () => {
    await expect(readSettings(undefined, ['query.batch.enable=false'])).rejects.toThrow("'query.batch.enabled'");
  });

  test('secrets are never shown', () => {
    const secrets = { 'security.admin-password': 'hunter2', 'nats.password': 'hunter2', 'storage.secret': 'hunter2' };
    expect(JSON.stringify(describeSettings(Settings.defaults.with(secrets)))).not.toContain('hunter2');
  });

  test('docs/settings.md is current (npm run docs writes it)', () => {
    expect(readFileSync(new URL('../../../docs/settings.md', import.meta.url), 'utf8')).toBe(settingsReference());
  });
});

test("a table aligns numbers, and shows users' control characters as text", () => {
  expect(
    formatTable([
      { name: 'a\x1b[2J\n', n: 5 },
      { name: 'b', n: 100 },
    ]).split('\n'),
  ).toEqual(['name            n', '------------  ---', 'a\\u001b[2J\\n    5', 'b             100']);
});
