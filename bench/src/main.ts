import { parseArgs } from 'node:util';
import { messageOf } from '@shardwalk/core';
import { Bench, type Figure } from './harness/bench.ts';
import { compareWithPeer, PEER_NAMES } from './peers/compare.ts';
import { suites } from './suites/suites.ts';

const USAGE = `Usage: npm run bench -- [SUITE...] [--quick] [--json]
       npm run bench -- --peer NAME [--only REGEX] [--quick] [--json]

Peers: ${PEER_NAMES.join(', ')}. --only picks rows by "dataset: workload".

Without a name, it runs every suite that is not marked long.

${Object.entries(suites)
  .map(([name, { about, long }]) => `  ${name.padEnd(22)} ${about}${long ? ' (long)' : ''}`)
  .join('\n')}`;

/** Cleans up after `work`, even when the run is interrupted, so that no server is left behind. */
async function within<T>(bench: Bench, work: () => Promise<T>): Promise<T> {
  const interrupt = (): void => void bench.cleanUp().finally(() => process.exit(130));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await work();
  } finally {
    await bench.cleanUp();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

async function runSuites(names: readonly string[], quick: boolean): Promise<Figure[]> {
  const unknown = names.find((name) => !Object.hasOwn(suites, name));
  if (unknown !== undefined) throw new Error(`There is no suite '${unknown}'.\n${USAGE}`);
  const figures: Figure[] = [];
  for (const name of names.length > 0 ? names : Object.keys(suites).filter((one) => !suites[one].long)) {
    console.log(`${name}: ${suites[name].about}`);
    const bench = new Bench(name, quick);
    await within(bench, async () => (await suites[name].load()).default(bench));
    figures.push(...bench.figures);
  }
  return figures;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      peer: { type: 'string' },
      only: { type: 'string', default: '' },
      quick: { type: 'boolean', default: false },
      json: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(USAGE);
  const { peer, only, quick } = values;
  const bench = new Bench('peer', quick);
  const result =
    peer === undefined
      ? { figures: await runSuites(positionals, quick) }
      : await within(bench, () => compareWithPeer(bench, peer, new RegExp(only)));
  if (values.json) console.log(JSON.stringify(result));
}

await main().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
