import { summarize, type Timing, timeMs } from '../harness/timing.ts';
import type { Contender, Runner } from './contender.ts';
import type { Dataset } from './dataset.ts';
import type { Sides } from './duel.ts';
import { mixWorkloads } from './workloads.ts';

const CLIENTS = 32;
const WRITE_EVERY = 10;
const ROUNDS = 4;
/** BerkeleyDB's locks time out under concurrent writers. A client would try again. */
const ATTEMPTS = 5;

type Client = (operation: number) => Promise<void>;

async function clientsOf(contender: Contender, dataset: Dataset): Promise<Client[]> {
  const workloads = mixWorkloads(dataset);
  const clients: Client[] = [];
  for (let client = 0; client < CLIENTS; client++) {
    const [read, write] = [
      await contender.prepare(workloads.read),
      await contender.prepare(workloads.write),
    ] as Runner[];
    clients.push(async (operation) => {
      const run = (operation + client) % WRITE_EVERY === 0 ? write : read;
      for (let attempt = 1; ; attempt++) {
        try {
          await run((operation * 7 + client * 2) % workloads.read.inputs.length);
          return;
        } catch (error) {
          if (attempt === ATTEMPTS) throw error;
        }
      }
    });
  }
  return clients;
}

/** The latency of operations while 32 clients each do nine reads to one write, with no pause. */
export async function duelOnMix(
  contenders: Sides<Contender>,
  dataset: Dataset,
  operationsInARound: number,
): Promise<Sides<Timing>> {
  const clients = { peer: await clientsOf(contenders.peer, dataset), ours: await clientsOf(contenders.ours, dataset) };
  const samples: Sides<number[]> = { peer: [], ours: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of ['peer', 'ours'] as const) {
      await Promise.all(
        clients[side].map(async (client) => {
          for (let operation = 0; operation < operationsInARound; operation++) {
            const elapsedMs = await timeMs(() => client(operation));
            if (round > 0) samples[side].push(elapsedMs);
          }
        }),
      );
    }
  }
  return { peer: summarize(samples.peer), ours: summarize(samples.ours) };
}
