import type { Database } from '@shardwalk/cli';
import type { OperationResult } from '@shardwalk/router';
import { edgeCheckForms } from '../../../test-e2e/support/edge-check-forms.ts';
import { type GeneratedGraph, hubGraph } from '../data/graphs.ts';
import type { Bench } from '../harness/bench.ts';
import { CACHES_OFF, clustered, load } from '../harness/graphs.ts';
import { alternate } from '../harness/timing.ts';

const SMALL_DEGREE = 100;
const SMALL_ID = -1;

/** Beside the hub, a product that only the first hundred users have bought. */
function withSmallProduct(hub: GeneratedGraph): GeneratedGraph {
  return {
    ...hub,
    *vertexLines() {
      yield* hub.vertexLines();
      yield `${SMALL_ID},product,small`;
    },
    *edgeLines() {
      yield* hub.edgeLines();
      for (let user = 1; user <= SMALL_DEGREE; user++) yield `${user},${SMALL_ID},bought,${user}`;
    },
  };
}

async function measure(bench: Bench, database: Database, edges: number, state: string): Promise<void> {
  const userOf = (run: number, degree: number): number => 1 + ((run * 7919) % degree);
  let mostPages = 0;
  for (const [run, text] of edgeCheckForms(['in', 'both'], 'bought').entries()) {
    const [far] = await database.query('g.V(id)', { parameters: { id: userOf(run, edges) } });
    const results = database.query(text, { parameters: { near: 0, far, farId: userOf(run, edges) } });
    if ((await results).length !== 1) throw new Error(`${text} did not find the edge.`);
    mostPages = Math.max(mostPages, results.stats.pagesRead);
  }
  bench.report(`${state}: most pages that any form of the edge check reads`, mostPages, 'pages', { atMost: 16 });

  const check = (near: number, degree: number) => (run: number) =>
    database.query("g.V(near).in('bought').hasId(far)", { parameters: { near, far: userOf(run, degree) } });
  const { hub, small } = await alternate(
    { hub: check(0, edges), small: check(SMALL_ID, SMALL_DEGREE) },
    { runs: 1000 },
  );
  const byName = (run: number) =>
    database.query("g.V(0).in('bought').has('name',name)", { parameters: { name: `u${userOf(run, edges)}` } });
  const { scan } = await alternate({ scan: byName }, { runs: 2, warmUps: 0 });
  bench.report(`${state}: edge check on the hub`, hub.medianMs, 'ms');
  bench.report(`${state}: over the same on ${SMALL_DEGREE} edges`, hub.medianMs / small.medianMs, 'x', { atMost: 2 });
  bench.report(`${state}: gain over comparing every neighbour's name`, scan.medianMs / hub.medianMs, 'x', {
    atLeast: 1000,
  });
}

/** Every edge leads to a product, so the bytes of the in halves are the products' own. */
async function skew(database: Database): Promise<number> {
  const { nodes, inEdgeBytes } = await database.administer<OperationResult<'partitions.report'>>('partitions.report');
  return (Math.max(...nodes.map((node) => node.inEdgeBytes)) * nodes.length) / inEdgeBytes;
}

export default async function supernode(bench: Bench): Promise<void> {
  const edges = bench.quick ? 100_000 : 1_000_000;
  const { database } = await clustered(bench, { settings: CACHES_OFF });
  await load(bench, database, withSmallProduct(hubGraph({ edges })));
  await measure(bench, database, edges, 'whole');

  bench.report("whole: the fullest node's part of the products' edges, over an even one", await skew(database), 'x');

  bench.note('Cutting the products');
  await database.administer('schema.apply', { schema: { vertexLabels: { product: { partitioned: true } } } });
  await measure(bench, database, edges, 'cut');
  bench.report("cut: the fullest node's part of the products' edges, over an even one", await skew(database), 'x', {
    atMost: 1.2,
  });
}
