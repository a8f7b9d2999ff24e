import { setImmediate } from 'node:timers/promises';
import { ShardwalkError } from '@shardwalk/core';
import type { WebSocket } from 'ws';

const MAX_UNSENT_BYTES = 1024 * 1024;
/** Sends in a row after which other connections get a turn. */
const SENDS_PER_TURN = 16;

/** Sends on a WebSocket, and makes senders wait while the driver is not reading. */
export class Outbox {
  private sends = 0;

  constructor(
    private readonly socket: WebSocket,
    private readonly stallMs: number,
  ) {}

  send(message: Uint8Array | string, binary: boolean): Promise<void> | undefined {
    const { socket } = this;
    if (socket.bufferedAmount < MAX_UNSENT_BYTES) {
      socket.send(message, { binary });
      return undefined;
    }
    return new Promise((resolve) => {
      let unsentBytes = socket.bufferedAmount;
      const watchdog = setInterval(() => {
        if (socket.bufferedAmount === unsentBytes) socket.terminate();
        unsentBytes = socket.bufferedAmount;
      }, this.stallMs);
      // It is called on failure too, and the connection's end then stops the request.
      socket.send(message, { binary }, () => {
        clearInterval(watchdog);
        resolve();
      });
      unsentBytes = socket.bufferedAmount;
    });
  }

  /** For one of many messages. It fails once the connection has closed. */
  sendPart(message: Uint8Array | string, binary: boolean): Promise<void> | undefined {
    if (this.socket.readyState !== this.socket.OPEN)
      throw new ShardwalkError('CANCELLED', 'The connection has closed.');
    const sent = this.send(message, binary);
    return sent ?? (++this.sends % SENDS_PER_TURN === 0 ? setImmediate() : undefined);
  }
}
