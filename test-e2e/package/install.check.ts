import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const airRoutes = join(checkout, '../shared/corpus/air-routes');
const scratch = mkdtempSync(join(tmpdir(), 'shardwalk-package-'));
afterAll(() => rmSync(scratch, { recursive: true }));

// `npm run` leaves variables behind that would point the inner npm at the checkout.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name)));
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

const [, documented] = /```ts\n(.*?)```/s.exec(readFileSync(join(checkout, 'docs/api.md'), 'utf8'));
const PROGRAM = `${documented}
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type Database, ShardwalkError, Vertex } from 'shardwalk';

const server = spawn('node_modules/.bin/shardwalk', ['serve', '--data', 'graph', '--listen', '0', '--format', 'json']);
try {
  const addresses = JSON.parse(String((await once(server.stdout, 'data'))[0]));
  const remote: Database = await connect(addresses.grpc);
  const [port] = await remote.query("g.V().hasLabel('port')");
  if (port instanceof Vertex) console.log(port.label);
  // @ts-expect-error: the types are real, so they refuse an unknown language.
  const neverRun = () => remote.query('g.V()', { language: 'cypher' });
  await remote.query('g.V(').catch((error) => console.log(error instanceof ShardwalkError && error.code));
  console.log((await fetch(\`\${addresses.console}console.js\`)).status);
  await remote.close();
} finally {
  server.kill();
}
`;

async function packed() {
  const [{ filename }] = JSON.parse(await run(checkout, 'npm', 'pack', '--json', '--pack-destination', scratch));
  return join(scratch, filename);
}

describe.each([
  ['npm pack', packed],
  ['a git URL, at the last commit', async () => `git+${pathToFileURL(checkout)}`],
])('installed from %s', (name, source) => {
  const project = join(scratch, name.replace(/\W+/g, '-'));
  const shardwalk = (...args) => run(project, join(project, 'node_modules/.bin/shardwalk'), ...args);

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{"private": true, "type": "module"}');
    await run(project, 'npm', 'install', '--no-audit', await source(), 'typescript@5', '@types/node@20');
  });

  test.skipIf(!existsSync(airRoutes))(
    'it imports air-routes and answers queries (needs ../shared/corpus)',
    async () => {
      await shardwalk('import', join(airRoutes, 'nodes.csv'), join(airRoutes, 'edges.csv'), '--data', 'air');
      const threeHops = "g.V().has('code','AUS').repeat(out('route')).times(3).dedup().count()";
      expect(await shardwalk('query', '--data', 'air', '--format', 'json', threeHops)).toBe('[2781]\n');
    },
  );

  test('a TypeScript program compiles against it, and runs embedded and through a router', async () => {
    writeFileSync(join(project, 'program.ts'), PROGRAM);
    await run(project, 'npx', 'tsc', '--strict', '--module', 'nodenext', '--target', 'es2022', 'program.ts');
    expect(await run(project, process.execPath, 'program.js')).toBe('Northgate\nport\nSYNTAX\n200\n');
    expect(existsSync(join(project, 'node_modules/shardwalk/proto/shardwalk/v1/router.proto'))).toBe(true);
  });
});
