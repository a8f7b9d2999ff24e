import { describe, expect, it, vi } from 'vitest';
import { Frame } from '../src/nats/frame.ts';
import { appendAll, bytes, commitLogContract, readTexts } from './contract.ts';
import { useNats } from './nats-support.ts';

describe.each([1, 3])('the JetStream log on %i server(s)', (servers) => {
  const nats = useNats(servers);

  commitLogContract(async () => {
    const graph = nats.graph();
    const first = await graph.join();
    const peer = async () => (await graph.join()).log;
    return { log: first.log, peer, reopen: () => first.close().then(peer) };
  });

  it('catches up over more records than one fetch takes', async () => {
    const graph = nats.graph();
    const texts = Array.from({ length: 12 }, (_, index) => String(index % 10).repeat(400_000));
    await appendAll((await graph.join()).log, texts);
    const read = await readTexts((await graph.join()).log, 0, texts.length);
    expect(read.join() === texts.join()).toBe(true);
  });

  it('tells every process of the others, and a newcomer at once', async () => {
    const graph = nats.graph();
    const [first, second] = [await graph.join(), await graph.join()];
    const heartbeat = { role: 'storage', id: 'a', address: 'h:1', applied: 1, released: 0, partitions: [4] };
    const heard = [];
    second.presence.onHeartbeat(({ applied }) => heard.push(applied));
    (await nats.plain()).connection.publish(`${graph.namespace}.heartbeat`, '{"role":"storage"}');
    const announcement = first.presence.announce(() => heartbeat);
    heartbeat.applied = 2;
    announcement.beat();
    await vi.waitFor(() => expect(heard).toContain(2), 30_000);
    const { presence } = await graph.join();
    await vi.waitFor(() => expect(presence.members()).toMatchObject([heartbeat]), 30_000);
    expect(second.presence.members()).toMatchObject([heartbeat]);
  });
});

describe('a damaged JetStream log', () => {
  const nats = useNats(1);

  async function threeRecords() {
    const graph = nats.graph();
    const { log } = await graph.join();
    await appendAll(log, ['a', 'b', 'c']);
    const { connection, manager } = await nats.plain();
    const publish = (data) => connection.jetstream().publish(`${graph.namespace}.append`, data);
    return { graph, log, manager, publish, stream: `${graph.namespace}-log` };
  }

  async function expectStop(graph, lastSound, message) {
    const { log } = await graph.join();
    expect(await readTexts(log, 0, lastSound)).toHaveLength(lastSound);
    await expect(readTexts(log, 0, 99)).rejects.toMatchObject({
      code: 'CORRUPT',
      message: expect.stringMatching(message),
    });
  }

  it('stops a follower at a gap', async () => {
    const { graph, manager, stream } = await threeRecords();
    await manager.streams.deleteMessage(stream, 2);
    await expectStop(graph, 1, /gap from record 2 to 2/);
  });

  it('stops a follower at a fork', async () => {
    const { graph, publish } = await threeRecords();
    await publish(Frame.encode(4, 12345, bytes('from another history')).bytes);
    await expectStop(graph, 3, /forks: record 4/);
  });

  it('stops a follower at a renumbered record', async () => {
    const { graph, manager, publish, stream } = await threeRecords();
    await publish((await manager.streams.getMessage(stream, { seq: 3 })).data);
    await expectStop(graph, 3, /record 3 has been renumbered to 4/);
  });

  it('stops a follower at a message that is no record', async () => {
    const { graph, publish } = await threeRecords();
    await publish(bytes('published by some other program entirely'));
    await expectStop(graph, 3, /record 4 fails its checksum/);
  });

  it('stops followers, readers and writers when the stream comes back shorter', async () => {
    const { graph, log, manager, stream } = await threeRecords();
    const following = readTexts(log, 3, 99).catch((error) => error);
    await manager.streams.delete(stream);
    await graph.join();
    await expect(log.tail()).rejects.toMatchObject({ code: 'CORRUPT' });
    await expect(log.append(bytes('x'), 3)).rejects.toMatchObject({ code: 'CORRUPT' });
    expect(await following).toMatchObject({ code: 'CORRUPT', message: expect.stringMatching(/lost records/) });
  });

  it('refuses a stream of a newer format', async () => {
    const { graph, manager, stream } = await threeRecords();
    await manager.streams.update(stream, { metadata: { 'shardwalk.format': '2' } });
    await expect(graph.join()).rejects.toMatchObject({ code: 'NEWER_FORMAT' });
  });
});
