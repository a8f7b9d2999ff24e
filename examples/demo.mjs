// Starts a server on a temporary directory, loads the ferries of an imaginary archipelago, and asks about them over gRPC.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { connect, valueText } from 'shardwalk';

const QUESTIONS = [
  ['What is in the graph?', 'g.V().groupCount().by(label)'],
  [
    'Which ports have the most ferries?',
    "g.V().hasLabel('port').project('port', 'ferries').by('name').by(out('ferry').count())\n" +
      "  .order().by(select('ferries'), desc).by(select('port')).limit(3)",
  ],
  [
    'What is shipped from the ports within two ferries of Northgate?',
    "g.V('northgate').repeat(out('ferry')).emit().times(2).out('ships').dedup().values('name').order().fold()",
  ],
  [
    'Which way from Gull Point to Far Light takes the fewest ferries?',
    "g.V('gull-point').repeat(out('ferry').simplePath()).until(hasId('far-light')).limit(1).path().by('name')",
  ],
];

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const shardwalk = here('../dist/shardwalk.js');
const directory = mkdtempSync(join(tmpdir(), 'shardwalk-demo-'));
const serve = ['serve', '--data', directory, '--listen', '0', '--format', 'json', '--set', 'logging.level=warn'];
const server = spawn(process.execPath, [shardwalk, ...serve], { stdio: ['ignore', 'pipe', 'inherit'] });
const exited = once(server, 'exit');

async function addressOfServer() {
  for await (const line of createInterface(server.stdout)) return JSON.parse(line).grpc;
  throw new Error('The server did not start.');
}

try {
  const address = await addressOfServer();
  console.log(`A router is serving gRPC at ${address}.`);
  const files = [here('ferries/vertices.csv'), here('ferries/edges.csv')];
  execFileSync(process.execPath, [shardwalk, 'import', ...files, '--router', address], { stdio: 'inherit' });

  const database = await connect(address);
  for (const [question, query, language] of QUESTIONS) {
    // Without the shared cache, each query pays for all its reads.
    const results = database.query(query, { language, settings: { 'cache.db-cache': false } });
    console.log(`\n${question}\n${query}`);
    for await (const result of results) console.log(`==> ${valueText(result)}`);
    console.log(`(storage round trips: ${results.stats.storageRounds}, ${results.stats.elapsedMs.toFixed(1)} ms)`);
  }
  await database.close();
  console.log('\nTo go on, with a web console at http://127.0.0.1:8182/console/:');
  console.log('  npx shardwalk import examples/ferries/*.csv --data ./ferries');
  console.log('  npx shardwalk serve --data ./ferries');
} finally {
  server.kill();
  await exited;
  rmSync(directory, { recursive: true, force: true });
}
