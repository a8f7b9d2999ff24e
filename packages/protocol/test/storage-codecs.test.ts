import { majorRange, pageOf, ShardwalkError } from '@shardwalk/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeNodeRead, decodeNodeReply, encodeNodeRead, encodeNodeReply } from '../src/index.ts';

const owners = Float64Array.of(1, 2 ** 51);
const filter = {
  payload: [{ key: 3, test: { op: 'not', part: { op: 'within', operand: ['a', 1.5] } } }],
  majors: owners,
};
const read = encodeNodeRead({
  position: 9,
  requests: [{ family: 2, owners, spec: { output: 'majors', filter, limit: 3 }, rowRanges: [[majorRange('g', 4)]] }],
});
const key = { group: 'g', major: 1, minor: 2 };
const reply = encodeNodeReply({
  pagesRead: 2,
  results: [{ pages: [pageOf([key])], counts: owners, resume: new Map([[0, key]]) }],
  nextHop: [{ family: 2, owners, pages: [pageOf([key]), pageOf([])] }],
});

test.for([
  ['read', read, decodeNodeRead],
  ['reply', reply, decodeNodeReply],
])('a damaged %s decodes or fails with one of our errors', ([, sound, decode]) => {
  const damage = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  let refused = 0;
  fc.assert(
    fc.property(damage, fc.nat(3), (edits, cutBytes) => {
      const bytes = sound.slice(0, sound.length - cutBytes);
      for (const [index, byte] of edits) bytes[index] = byte;
      try {
        decode(bytes);
      } catch (error) {
        expect(error).toBeInstanceOf(ShardwalkError);
        refused++;
      }
    }),
    { seed: 7, numRuns: 2000 },
  );
  expect(refused).toBeGreaterThan(500);
});

test('a read from a newer release is refused', () => {
  expect(() => decodeNodeRead(read.with(0, 2))).toThrow('Upgrade Shardwalk');
});

test('hints come after all that a node needs, so routers and nodes with and without them work together', () => {
  const request = { family: 2, owners: Float64Array.of(5), spec: { output: 'entries' } };
  const withoutHints = Uint8Array.of(1, 9, 0, 0, 1, 2, 1, 5, 0, 0, 0, 0, 0, 0);
  expect(decodeNodeRead(withoutHints)).toMatchObject({ position: 9, requests: [request] });

  const hinted = {
    position: 9,
    requests: [{ ...request, acceptsWholeRows: true }],
    secondHop: { ranges: [majorRange('g', 4)], families: [1, 3] },
  };
  const bytes = encodeNodeRead(hinted);
  expect(bytes.slice(0, withoutHints.length)).toEqual(withoutHints);
  expect(decodeNodeRead(bytes)).toMatchObject(hinted);
});
