import { double, EdgeRef, equivalenceKey, VertexRef } from '@shardwalk/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { handlesOf } from '../src/batch/column.ts';
import { NOT_INDEXED, RowIndex } from '../src/batch/row-index.ts';

const vertex = fc.constantFrom(1024, 1025, 2048, 2 ** 32 + 1024, 2 ** 51).map((handle) => new VertexRef(handle));
const edge = fc.nat(2).map((serial) => new EdgeRef(1024, 'e', 2048, serial, new Uint8Array()));
const cell = fc.oneof(
  vertex,
  edge,
  fc.constantFrom(undefined, null, 0, -0, 1, 1n, '1', double(1), Number.NaN, [1], [1n]),
);
const batch = fc.array(fc.tuple(fc.nat(2), fc.oneof(vertex, cell), cell), { maxLength: 200 });

test('rows get the same number exactly when they are equivalent, across batches and kinds of column', () => {
  const numbering = fc.property(fc.array(batch, { maxLength: 5 }), (batches) => {
    const index = new RowIndex();
    const known = new Map<string, number>();
    for (const rows of batches) {
      const columns = [1, 2].map((at) => rows.map((row) => row[at])).map((cells) => handlesOf(cells) ?? cells);
      const expected = rows.map((row) => {
        const key = row.map((part) => (part === undefined ? 'none' : equivalenceKey([part]))).join();
        if (!known.has(key)) known.set(key, known.size);
        return known.get(key);
      });
      expect([
        ...index.assign(
          rows.length,
          Int32Array.from(rows, ([parent]) => parent),
          columns,
        ),
      ]).toEqual(expected);
    }
  });
  fc.assert(numbering, { seed: 1 });
});

test('a frozen index still knows its rows, and learns no more', () => {
  const index = new RowIndex();
  index.assign(2, undefined, [['a', 'b']]);
  index.frozen = true;
  expect([...index.assign(4, undefined, [['b', 'c', 'c', new VertexRef(1024)]])]).toEqual([
    1,
    NOT_INDEXED,
    NOT_INDEXED,
    NOT_INDEXED,
  ]);
});
