import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { powerLawGraph, writeGraphCsv } from '../../bench/src/data/graphs.ts';
import { SHARDWALK } from '../support/cluster.ts';
import { shardwalk, startServe } from '../support/command.ts';
import { scratchDirectory } from './support.ts';

test('files are read and written on the side of the command, not of the router', async () => {
  const directory = scratchDirectory();
  const server = await startServe(join(directory, 'served'));
  onTestFinished(() => server.stop());
  const target = ['--router', server.grpc];

  // The fault comes while much is still to be sent.
  writeFileSync(join(directory, 'bad.csv'), `~id,n:int\n1,x\n${'2,2\n'.repeat(2_000_000)}`);
  const failed = await shardwalk(['import', join(directory, 'bad.csv'), ...target]);
  expect(failed).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining("bad.csv:2: column 'n:int'") });

  const input = 'Ledger\nFrom;To;Paid\nann;bob;1,5\n';
  const imported = await shardwalk(['import', '-', '--edge-label', 'pays', '--format', 'json', ...target], { input });
  expect(JSON.parse(imported.stdout)).toMatchObject({ vertices: 2, edges: 1 });
  expect(imported.stderr).toContain('Note: standard input: the header is on line 2');

  await shardwalk(['export', join(directory, 'tables'), ...target]);
  const copy = ['--data', join(directory, 'copy')];
  expect((await shardwalk(['import', join(directory, 'tables'), ...copy])).stdout).toMatch(
    /^Imported 2 vertices and 1 edge in/,
  );
  expect((await shardwalk(['export', '-', '--as', 'graphml', ...copy])).stdout).toContain(
    'source="ann" target="bob"><data key="labelE">pays</data><data key="paid">1.5</data></edge>',
  );
});

test('a file several times the heap, killed half way and run again, gives exact counts', async () => {
  const HEAP_MIB = 32;
  const directory = scratchDirectory();
  const generated = powerLawGraph({ edges: 150_000 });
  // A wide column that is not loaded makes the file large, and keeps the test short.
  const filler = 'x'.repeat(700);
  function* edgeLines() {
    let header = ':START_ID,:END_ID,:TYPE,weight:int,:IGNORE';
    for (const line of generated.edgeLines()) {
      yield header || `${line},${filler}`;
      header = '';
    }
  }
  const files = await writeGraphCsv({ ...generated, edgeLines }, directory);
  expect(statSync(files[1]).size).toBeGreaterThan(3 * HEAP_MIB * 2 ** 20);
  const data = join(directory, 'graph');
  const scratch = scratchDirectory();
  const args = ['import', ...files, '--data', data, '--set', 'import.memory=4MB', '--format', 'json'];
  const env = { NODE_OPTIONS: `--max-old-space-size=${HEAP_MIB}`, SHARDWALK_IMPORT_SCRATCH_DIRECTORY: scratch };
  const check = async () => JSON.parse((await shardwalk(['check', '--data', data, '--format', 'json'])).stdout);

  const child = spawn(process.execPath, [SHARDWALK, ...args], { env: { ...process.env, ...env }, stdio: 'ignore' });
  const closed = once(child, 'close');
  const stagedFiles = () => readdirSync(directory, { recursive: true }).filter((name) => /stages.+/.test(name));
  await expect.poll(stagedFiles, { interval: 5, timeout: 100_000 }).not.toEqual([]);
  child.kill('SIGKILL');
  expect(await closed).toEqual([null, 'SIGKILL']);
  expect(await check()).toMatchObject({ ok: true, vertices: 0, edges: 0 });
  expect(readdirSync(scratch)).toEqual([]);

  expect(JSON.parse((await shardwalk(args, { env })).stdout)).toMatchObject({ vertices: 15_000, edges: 150_000 });
  // As after a kill between the commit and its report.
  expect(JSON.parse((await shardwalk(args, { env })).stdout)).toMatchObject({ repeated: true, edges: 0 });
  expect(await check()).toMatchObject({ ok: true, vertices: 15_000, edges: 150_000 });
});
