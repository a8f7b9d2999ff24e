import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Server, type Socket } from 'node:net';
import { freePorts, type Wiring } from '@shardwalk/log';

interface Pipe {
  readonly sockets: readonly Socket[];
  flow(): void;
}

/**
 * Loopback TCP proxies between named processes, so that any of them can be cut off. A cut holds bytes back and closes
 * nothing, as a real partition does, so stale messages arrive when it heals.
 */
export class Network {
  /** Added to each round trip on the links that lead to storage nodes. */
  storageDelayMs = 0;
  private readonly servers: Server[] = [];
  private readonly pipes = new Set<Pipe>();
  private isCut: (from: string, to: string) => boolean = () => false;

  readonly wiring: Wiring = async (from, to, port) => {
    // A route that NATS learned by gossip would go round the cuts, so that address leads nowhere.
    if (from === 'gossip') return `127.0.0.1:${(await freePorts(1))[0]}`;
    const server = createServer({ noDelay: true, pauseOnConnect: true }, (client) =>
      this.join([from, to], client, port),
    );
    this.servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `127.0.0.1:${(server.address() as AddressInfo).port}`;
  };

  /** Cuts the process off from all others, or only from those whose names begin with `from`. Replaces any earlier cut. */
  cutOff(name: string, from = ''): void {
    this.setCut((one, other) => (one === name && other.startsWith(from)) || (other === name && one.startsWith(from)));
  }

  heal(): void {
    this.setCut(() => false);
  }

  async close(): Promise<void> {
    for (const pipe of this.pipes) for (const socket of pipe.sockets) socket.destroy();
    await Promise.all(this.servers.splice(0).map((server) => once(server.close(), 'close')));
  }

  private setCut(isCut: (from: string, to: string) => boolean): void {
    this.isCut = isCut;
    for (const pipe of this.pipes) pipe.flow();
  }

  private join(ends: [string, string], client: Socket, port: number): void {
    const server = connect({ host: '127.0.0.1', port, noDelay: true });
    const directions = [
      [client, server],
      [server, client],
    ];
    const flow = (): void => {
      const cut = this.isCut(...ends);
      for (const [source, sink] of directions) {
        if (cut || sink.writableNeedDrain) source.pause();
        else source.resume();
        if (!cut && source.destroyed) sink.destroySoon();
      }
      if (client.destroyed && server.destroyed) this.pipes.delete(pipe);
    };
    const pipe: Pipe = { sockets: [client, server], flow };
    this.pipes.add(pipe);
    for (const [source, sink] of directions) {
      const forward = (chunk: Buffer): unknown => sink.writable && !sink.write(chunk) && flow();
      const delayed = source === client && ends[1].startsWith('storage');
      source.on('data', (chunk) =>
        delayed && this.storageDelayMs > 0 ? setTimeout(forward, this.storageDelayMs, chunk) : forward(chunk),
      );
      source.on('drain', flow).on('close', flow).on('error', flow);
    }
    flow();
  }
}
