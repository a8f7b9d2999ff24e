import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { CHECKOUT } from '../support/cluster.ts';
import { serveTestGraph } from '../support/served.ts';
import { javaArguments, pythonPath } from '../support/tinkerpop.ts';

const VERSIONS = ['3.7.4', '3.8.1'];
const PASSWORD = 'only for this test';
const TIMEOUT_MS = 180_000;

const graph = await serveTestGraph({ 'security.admin-password': PASSWORD });
const tally = { passed: 0, failed: 0 };

async function check(name: string, command: string, args: readonly string[], env = {}): Promise<void> {
  const options = { stdio: 'inherit', env: { ...process.env, ...env }, timeout: TIMEOUT_MS } as const;
  const [code] = await once(spawn(command, [...args, graph.webSocketUrl, 'admin', PASSWORD], options), 'exit');
  const outcome = code === 0 ? 'passed' : 'failed';
  tally[outcome]++;
  console.log(`${name}, with GraphBinary and GraphSON: ${outcome}`);
}

try {
  for (const version of VERSIONS) {
    await check(`Python ${version}`, 'python3', [join(CHECKOUT, 'test-e2e/drivers/check.py')], {
      PYTHONPATH: pythonPath(version),
    });
    await check(`Java ${version}`, 'java', javaArguments(version, 'test-e2e/drivers/Check.java'));
  }
} finally {
  await graph.close();
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed === 0 ? 0 : 1;
