import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DockerComposeEnvironment, type StartedDockerComposeEnvironment, Wait } from 'testcontainers';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CHECKOUT } from '../support/cluster.ts';
import { type ClientTarget, clientOf, sampleGraph } from './client.ts';
import { Engine, hasComposePlugin } from './engine.ts';

const project = `shardwalk-test-${randomUUID().slice(0, 8)}`;
/** Port 0 takes a free one. */
const variables = {
  SHARDWALK_IMAGE: `${project}:local`,
  GRPC_PORT_1: '0',
  GRPC_PORT_2: '0',
  GREMLIN_PORT_1: '0',
  GREMLIN_PORT_2: '0',
};

describe('docker-compose.yml', () => {
  const scratch = mkdtempSync(join(tmpdir(), 'shardwalk-compose-'));
  const graph = sampleGraph(scratch);
  let engine: Engine;
  let started: StartedDockerComposeEnvironment;

  const container = (service) => started.getContainer(hasComposePlugin ? `${service}-1` : `${project}_${service}_1`);
  const secret = async (name) => (await container('router-1').exec(['cat', `/secrets/${name}`])).stdout;

  async function up() {
    started = await new DockerComposeEnvironment(CHECKOUT, 'docker-compose.yml')
      .withProjectName(project)
      .withEnvironment({ ...variables, COMPOSE_HTTP_TIMEOUT: '300' })
      .withClientOptions(hasComposePlugin ? {} : { executable: { standalone: true } })
      .withDefaultWaitStrategy(Wait.forHealthCheck())
      .withStartupTimeout(300_000)
      .up();
  }

  async function client(router, change: Partial<ClientTarget> = {}) {
    const caFile = join(scratch, 'ca.pem');
    writeFileSync(caFile, await secret('ca.pem'));
    const address = `localhost:${container(router).getMappedPort(8180)}`;
    return clientOf(engine, { address, caFile, password: (await secret('admin-password')).trim(), ...change });
  }

  beforeAll(async () => {
    engine = await Engine.find();
    Object.assign(process.env, engine.env);
    await engine.compose(['--project-name', project, 'build'], variables);
    await up();
  });

  afterAll(async () => {
    await started?.down({ removeVolumes: true });
    await engine?.docker('rmi', variables.SHARDWALK_IMAGE).catch(() => undefined);
    await engine?.stop();
    rmSync(scratch, { recursive: true });
  });

  it('runs nothing as root, and lets no client in without the password', async () => {
    for (const service of ['nats-1', 'storage-1', 'router-1']) {
      expect((await container(service).exec(['stat', '--format=%u', '/proc/1'])).stdout.trim()).toBe('10001');
    }
    await expect((await client('router-1', { password: 'wrong' })).ask('g.V().count()')).rejects.toThrow(
      /UNAUTHENTICATED/,
    );
  });

  it(`imports ${graph.name} through one router, and answers through the other`, async () => {
    await (await client('router-1')).run('import', ...graph.files);
    await graph.expectAnswers(await client('router-2'));
  });

  it('answers again after a storage container is killed', async () => {
    await engine.docker('kill', container('storage-2').getId());
    await graph.expectAnswers(await client('router-1'));
  });

  it('answers again after down and up, with the same secrets', async () => {
    const password = await secret('admin-password');
    await started.down({ removeVolumes: false });
    await up();
    expect(await secret('admin-password')).toBe(password);
    await graph.expectAnswers(await client('router-2'));
    const { exitCode, output } = await container('router-1').exec(['entrypoint', 'admin', 'check']);
    expect(exitCode, output).toBe(0);
  });
});
