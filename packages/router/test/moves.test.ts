import { destinationOf } from '@shardwalk/core';
import { expect, test } from 'vitest';
import {
  movesOf,
  obstacleTo,
  planCancel,
  planMove,
  planRebalance,
  withFinishedMoves,
} from '../src/partitions/moves.ts';

const mapOf = (...replicas) => ({
  replication: replicas[0].length,
  drained: [],
  assignments: replicas.map((names) => ({ replicas: [...names] })),
});
const live = (nodes, applied = 10) =>
  new Map(Object.entries(nodes).map(([id, partitions]) => [id, { applied, partitions }]));
const destinations = (map) => map.assignments.map((assignment) => destinationOf(assignment).toSorted().join(''));

test('a move ends only on a word that its target gave after the move was planned', () => {
  const moving = planMove(mapOf('a'), live({ a: [0], b: [] }), 10, { partition: 0, to: 'b' });
  for (const nodes of [live({ a: [0] }), live({ a: [0], b: [] }), live({ a: [0], b: [0] }, 9)]) {
    expect(withFinishedMoves(moving, nodes)).toBe(moving);
  }
  expect(withFinishedMoves(moving, live({ b: [0] })).assignments).toEqual([{ replicas: ['b'] }]);
});

test('dropping a replica waits until one that stays is serving', () => {
  const shrinking = planRebalance(mapOf('ab'), live({ a: [0], b: [] }), 10, { drain: ['a'] });
  expect(withFinishedMoves(shrinking, live({ a: [0], b: [] }))).toBe(shrinking);
  expect(withFinishedMoves(shrinking, live({ a: [0], b: [0] })).assignments).toEqual([{ replicas: ['b'] }]);
});

test('a move takes the place of a replica that is down, can be repeated, and can be called off', () => {
  const nodes = live({ a: [0, 1], c: [] });
  const moving = planMove(mapOf('ab', 'ac'), nodes, 10, { partition: 0, to: 'c' });
  expect(movesOf(moving)).toEqual([{ partition: 0, from: ['b'], to: ['c'] }]);
  expect(planMove(moving, nodes, 11, { partition: 0, from: 'b', to: 'c' })).toBe(moving);
  expect(planCancel(moving, 12, 0)).toEqual(mapOf('ab', 'ac'));
});

test.for([
  [{ partition: 2, to: 'c' }, 'There is no partition 2. They are numbered from 0 to 1.'],
  [{ partition: 0, to: 'x' }, "There is no storage node 'x'. The nodes are a, b, c, d, e."],
  [{ partition: 0, to: 'd' }, "The storage node 'd' is down."],
  [{ partition: 0, to: 'e' }, "'e' is drained."],
  [{ partition: 0, from: 'a', to: 'b' }, "Partition 0 already has a replica on 'b'."],
  [{ partition: 0, from: 'd', to: 'c' }, "Partition 0 is on a, b, not on 'd'."],
])('the move %j is refused', ([move, message]) => {
  const map = { ...mapOf('ab', 'ad'), drained: ['e'] };
  expect(() => planMove(map, live({ a: [0, 1], b: [0], c: [], e: [] }), 10, move)).toThrow(message);
});

test('a rebalance whose target died does not block the next', () => {
  const stuck = planRebalance(mapOf('a', 'a', 'a', 'a'), live({ a: [], b: [] }), 10, {});
  const nodes = live({ a: [0, 1, 2, 3], c: [] });
  expect(obstacleTo(movesOf(stuck)[0], stuck, nodes)).toBe("its target 'b' is down");
  expect(destinations(planRebalance(stuck, nodes, 11, {})).sort()).toEqual(['a', 'a', 'c', 'c']);
});

test('a node that is down keeps its partitions until it is drained, and a drained one gets none until included', () => {
  const map = mapOf('ab', 'bc', 'ac');
  expect(() => planRebalance(map, live({ a: [], b: [] }), 10, {})).toThrow("give it up with 'partition drain c'");
  const drained = planRebalance(map, live({ a: [], b: [] }), 10, { drain: ['c'] });
  expect(() => planRebalance(drained, live({ a: [], b: [] }), 11, { include: ['c'] })).toThrow("'c' is down");
  const all = live({ a: [], b: [], c: [] });
  expect(destinations(planRebalance(drained, all, 11, {}))).toEqual(['ab', 'ab', 'ab']);
  expect(destinations(planRebalance(drained, all, 11, { include: ['c'], replicas: 3 }))).toEqual(['abc', 'abc', 'abc']);
  expect(() => planRebalance(map, all, 10, { drain: ['a', 'b', 'c'] })).toThrow('no storage node');
});
