import { Readable } from 'node:stream';
import { importFiles } from '@shardwalk/cli/graph-files';
import type { Database } from '@shardwalk/client';
import { type Anomaly, checkPresence, groupBy, type Operation, type Plan, tally, type Workload } from '../history.ts';
import type { Random } from '../random.ts';

const HUBS = Array.from({ length: 16 }, (_, index) => `hub-${index}`);
const IMPORTED_VERTICES = 20;

const ADD_EDGE = "g.addV('spoke').addE('joins').to(__.V(hub)).property('by', operation)";
const EDGES = "g.V(hub).inE('joins').values('by')";
/** The same edges, through the far vertices' own rows. */
const EDGES_FROM_SPOKES = "g.V(hub).in('joins').hasLabel('spoke').outE('joins').values('by')";

export interface ImportDetail {
  readonly hub: string;
  /** How many edges it adds to the hub. */
  readonly adds?: number;
  readonly final?: boolean;
  seen?: number[];
}

/** Imports edges into rows to which other clients are adding theirs. Each import must show whole, and displace nothing. */
export class Imports implements Workload<ImportDetail> {
  readonly name = 'imports';
  readonly weight = 8;

  async setUp(database: Database): Promise<void> {
    for (const hub of HUBS) await database.query("g.addV('hub').property(T.id, hub)", { parameters: { hub } });
  }

  next(operation: number, random: Random): Plan<ImportDetail> {
    const hub = random.pick(HUBS);
    if (random.chance(35)) return look({ hub }, random.chance(10) ? EDGES_FROM_SPOKES : EDGES);
    if (random.chance(97)) {
      const run: Plan<ImportDetail>['run'] = async ({ write }) => void (await write(ADD_EDGE, { hub, operation }));
      return { readOnly: false, detail: { hub, adds: 1 }, run };
    }
    const spokes = Array.from({ length: IMPORTED_VERTICES }, (_, index) => `spoke-${operation}-${index}`);
    const files = Object.entries({
      'spokes.csv': ['~id,~label', ...spokes.map((spoke) => `${spoke},spoke`)],
      'joins.csv': ['~from,~to,~label,by:int', ...spokes.map((spoke) => `${spoke},${hub},joins,${operation}`)],
    }).map(([name, lines]) => ({ name, bytes: Readable.from([Buffer.from(lines.join('\n'))]) }));
    return {
      readOnly: false,
      detail: { hub, adds: IMPORTED_VERTICES },
      run: async (session) => void (await session.once((database) => importFiles(database, files, {}))),
    };
  }

  finalReads(): Plan<ImportDetail>[] {
    return HUBS.flatMap((hub) => [EDGES, EDGES_FROM_SPOKES].map((text) => look({ hub, final: true }, text)));
  }

  *check(history: readonly Operation<ImportDetail>[]): Iterable<Anomaly> {
    for (const [hub, operations] of groupBy(history, ({ detail }) => detail.hub)) {
      const writes = operations.filter(({ detail }) => detail.adds);
      const copies = ({ detail }: Operation): number => (detail as ImportDetail).adds ?? 0;
      for (const read of operations) {
        if (read.detail.seen) yield* checkPresence(hub, read, tally(read.detail.seen), writes, copies);
      }
    }
  }
}

function look(detail: ImportDetail, text: string): Plan<ImportDetail> {
  return {
    readOnly: true,
    detail,
    async run({ read }) {
      detail.seen = await read<number>(text, { hub: detail.hub });
    },
  };
}
