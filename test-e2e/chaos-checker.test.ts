import { describe, expect, it } from 'vitest';
import { checkHistory } from './chaos/checker.ts';

/** Each row is [id, start, end, detail, outcome]. */
function kindsFound(workload, rows) {
  const history = rows.map(([id, startMs, endMs, detail, outcome = 'ok']) => ({
    id,
    workload,
    startMs,
    endMs,
    detail,
    outcome,
  }));
  return [...new Set(Array.from(checkHistory(history), ({ kind }) => kind))].sort();
}

describe('the checker of list appends', () => {
  const write = (appends, reads = {}) => ({ appends, reads });
  const read = (reads) => ({ appends: [], reads });
  const final = (reads) => [99, 100, 101, { appends: [], reads, final: true }];

  it.each([
    [
      'a serial history',
      [],
      [[1, 0, 1, write(['x'], { x: [] })], [2, 2, 3, write(['x'], { x: [1] })], final({ x: [1, 2] })],
    ],
    [
      'a read that overlaps a write and misses it',
      [],
      [[1, 0, 5, write(['x'])], [2, 4, 6, read({ x: [] })], final({ x: [1] })],
    ],
    [
      'unknown writes, one landing late',
      [],
      [
        [1, 0, 1, write(['x']), 'unknown'],
        [2, 0, 1, write(['x']), 'unknown'],
        [3, 2, 3, read({ x: [] })],
        final({ x: [2] }),
      ],
    ],
    [
      'a lost update',
      ['lost', 'unserializable'],
      [
        [1, 0, 5, write(['x'], { x: [] })],
        [2, 0, 5, write(['x'], { x: [] })],
        [3, 1, 4, read({ x: [1] })],
        final({ x: [2] }),
      ],
    ],
    [
      'write skew',
      ['unserializable'],
      [[1, 0, 5, write(['x'], { y: [] })], [2, 0, 5, write(['y'], { x: [] })], final({ x: [1], y: [2] })],
    ],
    [
      'a torn read',
      ['unserializable'],
      [[1, 0, 5, write(['x', 'y'])], [2, 0, 5, read({ x: [1], y: [] })], final({ x: [1], y: [1] })],
    ],
    ['a stale read', ['stale'], [[1, 0, 1, write(['x'])], [2, 2, 3, read({ x: [] })], final({ x: [1] })]],
    [
      'a read that goes back on an earlier read',
      ['stale'],
      [[1, 0, 9, write(['x'])], [2, 1, 2, read({ x: [1] })], [3, 3, 4, read({ x: [] })], final({ x: [1] })],
    ],
    ['half of an unknown write', ['half-applied'], [[1, 0, 1, write(['x', 'y']), 'unknown'], final({ x: [1], y: [] })]],
    ['a failed write that shows', ['aborted write'], [[1, 0, 1, write(['x']), 'failed'], final({ x: [1] })]],
    ['a repeated write', ['applied twice'], [[1, 0, 1, write(['x'])], final({ x: [1, 1] })]],
    ['an item from nowhere', ['ghost'], [final({ x: [7] })]],
  ])('judges %s', (_, kinds, rows) => expect(kindsFound('lists', rows)).toEqual(kinds));
});

describe('the checkers of the other workloads', () => {
  const balances = (...changes) => Array.from({ length: 24 }, (_, index) => 1000 + (changes[index] ?? 0));
  const transfer = [1, 0, 1, { transfer: { payer: 'account-0', payee: 'account-1', amount: 5 } }];
  const link = [1, 0, 1, { action: 'link', target: 't', found: true }];
  const imported = [1, 0, 5, { hub: 'h', adds: 2 }];

  it.each([
    ['bank', 'a sound transfer', [], [transfer, [2, 2, 3, { balances: balances(-5, 5), receipts: [1], final: true }]]],
    ['bank', 'money that vanishes', ['half-applied'], [transfer, [2, 0, 3, { balances: balances(-5) }]]],
    [
      'bank',
      'a receipt without its money',
      ['lost'],
      [transfer, [2, 2, 3, { balances: balances(), receipts: [1], final: true }]],
    ],
    ['write skew', 'both off call', ['unserializable'], [[1, 0, 1, { pair: ['a', 'b'], onCall: [false, false] }]]],
    ['drops', 'a sound edge', [], [link, [2, 2, 3, { survey: [[1], [1], ['t']] }]]],
    ['drops', 'an edge to nowhere', ['ghost'], [link, [2, 2, 3, { survey: [[1], [], []] }]]],
    ['drops', 'a missing edge', ['stale'], [link, [2, 2, 3, { survey: [[], [], ['t']] }]]],
    [
      'drops',
      'a vertex that comes back',
      ['ghost'],
      [
        [1, 0, 1, { action: 'drop', target: 't', found: true }],
        [2, 2, 3, { survey: [[], [], ['t']] }],
      ],
    ],
    [
      'imports',
      'a whole import',
      [],
      [imported, [2, 1, 2, { hub: 'h', seen: [] }], [3, 6, 7, { hub: 'h', seen: [1, 1] }]],
    ],
    ['imports', 'half an import', ['half-applied'], [imported, [2, 1, 2, { hub: 'h', seen: [1] }]]],
  ])('%s judges %s', (workload, _, kinds, rows) => expect(kindsFound(workload, rows)).toEqual(kinds));
});
