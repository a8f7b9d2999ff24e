import type { Database } from '@shardwalk/client';
import type { Anomaly, Operation, Plan, Workload } from '../history.ts';
import type { Random } from '../random.ts';

const PAIRS = Array.from({ length: 3 }, (_, index) => [`doctor-${index}a`, `doctor-${index}b`]);
const ON_CALL = "g.V(pair).values('onCall')";

export interface SkewDetail {
  readonly pair: readonly string[];
  onCall?: boolean[];
}

/** One of a pair may go off call only while the other is on. The two write different vertices, so only reads conflict. */
export class WriteSkew implements Workload<SkewDetail> {
  readonly name = 'write skew';
  readonly weight = 5;

  async setUp(database: Database): Promise<void> {
    for (const doctor of PAIRS.flat()) {
      await database.query("g.addV('doctor').property(T.id, doctor).property('onCall', true)", {
        parameters: { doctor },
      });
    }
  }

  next(_id: number, random: Random): Plan<SkewDetail> {
    const pair = random.shuffled(random.pick(PAIRS));
    const detail: SkewDetail = { pair };
    return {
      readOnly: false,
      detail,
      run: (session) =>
        session.transaction(async (query) => {
          detail.onCall = await query<boolean>(ON_CALL, { pair });
          const absent = detail.onCall.indexOf(false);
          const parameters = { doctor: pair[Math.max(absent, 0)], onCall: absent >= 0 };
          await query("g.V(doctor).property(single, 'onCall', onCall)", parameters);
        }),
    };
  }

  finalReads(): Plan<SkewDetail>[] {
    return PAIRS.map((pair) => {
      const detail: SkewDetail = { pair };
      const run: Plan<SkewDetail>['run'] = async ({ read }) => {
        detail.onCall = await read<boolean>(ON_CALL, { pair });
      };
      return { readOnly: true, detail, run };
    });
  }

  *check(history: readonly Operation<SkewDetail>[]): Iterable<Anomaly> {
    for (const { id, detail } of history) {
      if (detail.onCall && !detail.onCall.includes(true)) {
        yield { kind: 'unserializable', message: `read ${id} saw neither of ${detail.pair} on call` };
      }
    }
  }
}
