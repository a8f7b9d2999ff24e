import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { clientOf, sampleGraph } from './client.ts';
import { Engine, run } from './engine.ts';

/** They exist only inside the namespaces, which have no route to anywhere else. */
const ADDRESSES = ['10.99.0.1', '10.99.0.2', '10.99.0.3'];
const IMAGE = 'shardwalk:local';

describe('deploy/host.yml on three hosts, each a network namespace with its own Docker engine', () => {
  const scratch = mkdtempSync(join(tmpdir(), 'shardwalk-hosts-'));
  const graph = sampleGraph(scratch);
  const hosts: Engine[] = [];

  const ip = (host, command) => hosts[host].runInNetwork('ip', command.split(' '));
  const compose = (host, ...args) =>
    hosts[host].compose(['--file', 'deploy/host.yml', '--project-name', 'shardwalk', ...args], {
      ADVERTISE_HOST: ADDRESSES[host],
      NATS_HOSTS: ADDRESSES.join(),
      SECRETS_DIR: join(scratch, ADDRESSES[host]),
    });
  /** A client on one host, of the router on another. */
  const client = (on, router) =>
    clientOf(hosts[on], {
      address: `${ADDRESSES[router]}:8180`,
      caFile: join(scratch, 'authority/ca.pem'),
      password: readFileSync(join(scratch, 'authority/admin-password'), 'utf8').trim(),
    });
  const untilHealthy = (host) =>
    vi.waitFor(async () => expect((await hosts[host].docker('ps')).match(/\(healthy\)/g)).toHaveLength(3), {
      timeout: 300_000,
      interval: 1000,
    });

  beforeAll(async () => {
    for (const host of ADDRESSES.keys()) hosts.push(await Engine.startPrivate({ baseImages: host === 0 }));
    await hosts[0].compose(['build'], { SHARDWALK_IMAGE: IMAGE });
    await hosts[0].docker('save', '--output', join(scratch, 'image.tar'), IMAGE);

    // The first host also carries the switch.
    await ip(0, 'link add lan type bridge');
    for (const [host, address] of ADDRESSES.entries()) {
      if (host > 0) {
        await hosts[host].docker('load', '--input', join(scratch, 'image.tar'));
        await ip(0, `link add port${host} type veth peer name lan netns ${hosts[host].namespace}`);
        await ip(0, `link set port${host} master lan up`);
      }
      await ip(host, `address add ${address}/24 dev lan`);
      await ip(host, 'link set lan up');
      await run('deploy/make-secrets.sh', [join(scratch, 'authority'), join(scratch, address), address]);
      await run('chown', ['-R', '10001', join(scratch, address)]);
    }
    // Docker drops forwarded packets that are not its own, and sees bridged ones as forwarded.
    await hosts[0].runInNetwork('iptables', '-I DOCKER-USER -i lan -o lan -j ACCEPT'.split(' '));
    await Promise.all(hosts.map((_, host) => compose(host, 'up', '--detach')));
    for (const host of hosts.keys()) await untilHealthy(host);
  });

  afterAll(async () => {
    for (const host of hosts) await host.stop();
    rmSync(scratch, { recursive: true });
  });

  it(`imports ${graph.name} through one host, and answers through another`, async () => {
    await client(0, 1).run('import', ...graph.files);
    await graph.expectAnswers(client(0, 2));
  });

  it('reads and writes with a host unplugged, and that host catches up when it is back', async () => {
    await ip(0, 'link set port2 down');
    await graph.expectAnswers(client(0, 1));
    await client(1, 0).ask("g.addV('written').property('while', 'unplugged')");
    await ip(0, 'link set port2 up');
    expect(await client(0, 2).ask("g.V().hasLabel('written').values('while')")).toEqual(['unplugged']);
  });
});
