import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  BigDecimal,
  DateTime,
  decodeAttributes,
  decodeChanges,
  decodeRecord,
  decodeValue,
  encodeAttributes,
  encodeChanges,
  encodeRecord,
  encodeValue,
  entriesOf,
  NO_BYTES,
  pageOf,
  ShardwalkError,
  Uuid,
  ValueMap,
  ValueSet,
} from '../src/index.ts';

const uuid = new Uuid('123e4567-e89b-12d3-a456-426614174000');
const value = [
  'é'.repeat(20),
  2n ** 60n,
  0.5,
  new BigDecimal(15n, 1),
  new DateTime(1, 2),
  new ValueMap([[uuid, new ValueSet([1])]]),
];
const puts = pageOf([1, 500, 2 ** 40].map((major) => ({ group: 'a', major, minor: 1, payload: encodeValue(major) })));
const changes = [{ family: 300, owner: 2 ** 50, clear: true, deletes: NO_BYTES, puts }];
const staged = { stage: 's', chunkCounts: new Map([[3, 2]]), families: [1, 2] };

test.each([
  ['value', encodeValue(value), decodeValue],
  [
    'set of attributes',
    encodeAttributes([
      [3, 'x'],
      [4, value],
    ]),
    decodeAttributes,
  ],
  ['page', puts, entriesOf],
  ['chunk of changes', encodeChanges(changes), decodeChanges],
  ['log record', encodeRecord([{ token: 't', changes, staged, droppedFamilies: [256] }]), decodeRecord],
])('a damaged %s decodes or fails with an error of ours', (_name, whole, decode) => {
  let refused = 0;
  const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const decodes = fc.property(damage, fc.option(fc.nat(whole.length), { freq: 2 }), (changed, length) => {
    const bytes = whole.slice();
    for (const [at, byte] of changed) bytes[at] = byte;
    try {
      decode(bytes.subarray(0, length ?? undefined));
    } catch (error) {
      if (!(error instanceof ShardwalkError)) throw error;
      refused++;
    }
  });
  fc.assert(decodes, { seed: 3, numRuns: 2000 });
  expect(refused).toBeGreaterThan(200);
});
