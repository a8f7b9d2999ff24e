import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { appendAll, bytes, readChunks, readTexts } from '../packages/log/test/contract.ts';
import { useNats } from '../packages/log/test/nats-support.ts';
import { natsLeader } from './support/cluster.ts';
import { Network } from './support/network.ts';

describe('the JetStream log when NATS servers fail', () => {
  const network = new Network();
  afterAll(() => network.close());
  afterEach(() => network.heal());
  const nats = useNats(3, network.wiring);

  async function graphWithLeader() {
    const graph = nats.graph();
    const { log } = await graph.join();
    await appendAll(log, ['a']);
    const leader = await natsLeader(nats.addresses.join(), nats.servers, `${graph.namespace}-log`);
    const leaderAddress = nats.addresses[nats.servers.indexOf(leader)];
    return { graph, leader, leaderAddress, others: nats.addresses.filter((address) => address !== leaderAddress) };
  }

  it("never takes a deposed leader's word for the tail, nor its refusal for a rival's record", async () => {
    const { graph, leader, leaderAddress, others } = await graphWithLeader();
    const stranded = (await graph.join({ 'nats.servers': leaderAddress })).log;
    const free = (await graph.join({ 'nats.servers': others.join() })).log;
    const roaming = (await graph.join()).log;
    expect(await stranded.tail()).toBe(1);
    const following = readTexts(stranded, 0, 3);
    const { connection } = await nats.plain(leaderAddress);

    network.cutOff(leader.plan.name);
    // The old leader proposes the first, and refuses the second because of it. Neither can commit.
    const doomed = ['x', 'y'].map((text) => stranded.append(bytes(text), 1));
    expect(await free.append(bytes('b'), 1)).toBe(true);
    const strandedTail = stranded.tail();
    const deposed = (
      await connection.request(`$JS.API.STREAM.INFO.${graph.namespace}-log`, '', { timeout: 30_000 })
    ).json();
    expect(deposed.state.last_seq).toBe(1);
    expect(await roaming.tail()).toBe(2);
    await expect(stranded.tail(AbortSignal.timeout(300))).rejects.toMatchObject({ code: 'UNAVAILABLE' });
    await appendAll(roaming, ['c']);

    network.heal();
    expect(await strandedTail).toBeGreaterThanOrEqual(2);
    expect(await Promise.all(doomed)).toEqual([false, false]);
    expect(await following).toEqual(['a', 'b', 'c']);
  });

  it('carries appends, followers and stages through the death of the leader', async () => {
    const { graph, leader } = await graphWithLeader();
    const [writer, reader] = [(await graph.join()).log, (await graph.join()).log];
    await writer.stages.put('s', 0, 0, bytes('before'));
    const following = readTexts(reader, 0, 3);
    await leader.kill();
    await Promise.all([appendAll(writer, ['b', 'c']), writer.stages.put('s', 0, 1, bytes('after'))]);
    await writer.stages.seal('s');
    expect(await following).toEqual(['a', 'b', 'c']);
    expect(await readChunks(reader, 's', 0, 0, 2)).toEqual(['before', 'after']);
    await leader.start();
  });

  it('settles an append whose acknowledgement was held up, and writes it once', async () => {
    const { graph, leader, leaderAddress } = await graphWithLeader();
    const { log } = await graph.join({ 'nats.servers': leaderAddress });
    await appendAll(log, ['b']);
    leader.pause();
    await expect(log.append(bytes('c'), 2, AbortSignal.timeout(100))).rejects.toMatchObject({ code: 'COMMIT_UNKNOWN' });
    leader.resume();
    await vi.waitFor(async () => expect(await log.tail()).toBe(3), 30_000);

    leader.pause();
    const resent = log.append(bytes('d'), 3);
    await expect(log.tail(AbortSignal.timeout(600))).rejects.toMatchObject({ code: 'UNAVAILABLE' });
    leader.resume();
    expect(await resent).toBe(true);
    expect(await log.tail()).toBe(4);
    expect(await readTexts(log, 0, 4)).toEqual(['a', 'b', 'c', 'd']);
  });

  it('fails by the deadline, saying why, with no quorum', async () => {
    const { graph, leader, leaderAddress } = await graphWithLeader();
    const { log } = await graph.join({ 'nats.servers': leaderAddress });
    await appendAll(log, ['b']);
    await Promise.all(nats.servers.filter((server) => server !== leader).map((server) => server.kill()));
    await expect(log.tail(AbortSignal.timeout(300))).rejects.toThrow(/a majority of its NATS servers must be up/);
    await expect(log.append(bytes('c'), 2, AbortSignal.timeout(300))).rejects.toMatchObject({ code: 'COMMIT_UNKNOWN' });
    await vi.waitFor(() => expect(log.outage).toMatch(/no leader/), 30_000);
  });
});
