import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterEach, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { Random } from './chaos/random.ts';
import { CHECKOUT } from './support/cluster.ts';
import { shardwalk } from './support/command.ts';
import { openTestGraph } from './support/embedded.ts';

const WRITER = join(CHECKOUT, 'test-e2e/support/endless-writer.mjs');
const SEED = Number(process.env.SEED ?? 1);
const KILLS = Number(process.env.KILLS ?? 6);

let directory: string;
let acknowledged: number[];
beforeEach(() => {
  directory = mkdtempSync(join(tmpdir(), 'shardwalk-durability-'));
  acknowledged = [];
});
afterEach(() => rmSync(directory, { recursive: true }));

/** `shell` runs before the writer, in the process that becomes it. */
function startWriter(firstNumber, shell = ':') {
  const args = ['-c', `${shell}; exec "$@"`, 'sh', process.execPath, WRITER, directory, String(firstNumber)];
  const writer = spawn('sh', args);
  onTestFinished(() => void writer.kill('SIGKILL'));
  const lines = createInterface({ input: writer.stdout });
  lines.on('line', (line) => line === 'opening' || acknowledged.push(Number(line)));
  let errors = '';
  writer.stderr.on('data', (text) => (errors += text));
  return { writer, lines, ended: once(writer, 'close').then(([status, signal]) => ({ status, signal, errors })) };
}

async function expectEveryRingWhole() {
  const graph = await openTestGraph({}, directory);
  try {
    const [vertices] = await graph.json("g.V().groupCount().by('n')");
    const [leaving] = await graph.json("g.V().out().groupCount().by('n')");
    const [arriving] = await graph.json("g.V().in().groupCount().by('n')");
    expect(acknowledged.filter((n) => vertices[n] === undefined)).toEqual([]);
    expect(new Set(Object.values(vertices))).toEqual(new Set([3]));
    expect([leaving, arriving]).toEqual([vertices, vertices]);
  } finally {
    await graph.close();
  }
}

describe('an embedded writer', () => {
  it(`loses no acknowledged commit and leaves no half of one when killed (seed ${SEED})`, async () => {
    const random = new Random(SEED);
    for (let round = 0; round < KILLS; round++) {
      const { writer, lines, ended } = startWriter(round * 1_000_000);
      // Every third kill falls during recovery from the one before.
      let linesLeft = round % 3 === 2 ? 1 : 2 + random.below(150);
      const lagMs = random.below(round % 3 === 2 ? 300 : 20);
      lines.on('line', () => --linesLeft === 0 && setTimeout(() => writer.kill('SIGKILL'), lagMs));
      expect(await ended).toMatchObject({ signal: 'SIGKILL', errors: '' });
    }
    await expectEveryRingWhole();
  }, 600_000);

  it('keeps a second process out, by name, until it is killed', async () => {
    const { writer, lines, ended } = startWriter(0);
    while (acknowledged.length === 0) await once(lines, 'line');
    writer.kill('SIGSTOP');
    const query = () => shardwalk(['query', '--data', directory, 'g.V().count()']);
    expect(await query()).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining(`is in use by process ${writer.pid}`),
    });
    writer.kill('SIGKILL');
    await ended;
    expect(await query()).toMatchObject({ code: 0, stderr: '' });
  });

  it('says that the disk is full, and keeps what it acknowledged', async () => {
    const { status, errors } = await startWriter(0, 'ulimit -f 2000').ended;
    expect({ status, errors }).toMatchObject({ status: 1, errors: expect.stringMatching(/^IO: .*the disk is full/) });
    expect(acknowledged.length).toBeGreaterThan(0);
    await expectEveryRingWhole();
  });
});
