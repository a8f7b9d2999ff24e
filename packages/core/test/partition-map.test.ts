import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  destinationOf,
  entriesOf,
  firstPartitionMap,
  pageOf,
  partitionMapEntries,
  partitionMapOf,
  partitionsAssignedTo,
  planReplicas,
  rebalanced,
} from '../src/index.ts';

const named = (count) => Array.from({ length: count }, (_, index) => `storage-${index + 1}`);
const loadsOf = (plan, nodes) => nodes.map((node) => plan.filter((replicas) => replicas.includes(node)).length);

test('32 partitions on three nodes are spread 11, 11 and 10', () => {
  const map = firstPartitionMap(32, named(3), 1);
  expect(
    named(3)
      .map((node) => partitionsAssignedTo(map, node).length)
      .sort(),
  ).toEqual([10, 11, 11]);
});

test('any plan is even, gives distinct replicas, and is left alone when planned again', () => {
  const nodeSets = fc.subarray(named(9), { minLength: 1 });
  const copies = fc.integer({ min: 1, max: 4 });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 70 }),
      nodeSets,
      copies,
      nodeSets,
      copies,
      (count, first, firstCopies, nodes, replication) => {
        const current = firstPartitionMap(count, first, firstCopies).assignments.map(destinationOf);
        const plan = planReplicas(current, nodes, replication);
        const loads = loadsOf(plan, nodes);
        expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(1);
        const onNodes = plan.map((replicas) => nodes.filter((node) => replicas.includes(node)).length);
        expect([onNodes, plan.flat().length]).toEqual([
          Array(count).fill(Math.min(replication, nodes.length)),
          count * onNodes[0],
        ]);
        expect(planReplicas(plan, nodes, replication)).toEqual(plan);
      },
    ),
    { seed: 11, numRuns: 100 },
  );
});

test.for([1, 3])('adding a node and taking it away again each move only its share, with %i replicas', (replication) => {
  const copied = (from, to) =>
    to.flatMap((replicas, partition) => replicas.filter((node) => !from[partition].includes(node)));
  const three = firstPartitionMap(32, named(3), replication).assignments.map(destinationOf);
  const four = planReplicas(three, named(4), replication);
  expect(copied(three, four)).toEqual(Array(8 * replication).fill('storage-4'));
  expect(copied(four, planReplicas(four, named(3), replication))).toHaveLength(8 * replication);
});

test('a map with moves survives its row, and a change writes only what changed', () => {
  const first = firstPartitionMap(8, named(3), 1);
  const next = rebalanced(first, named(4), 17);
  expect(partitionMapOf(entriesOf(pageOf(partitionMapEntries(next))))).toEqual(next);
  expect(partitionMapEntries(next, first)).toHaveLength(1 + 2);
});
