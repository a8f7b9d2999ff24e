import {
  BigDecimal,
  BigInteger,
  BoxedNumber,
  Char,
  DateTime,
  Duration,
  double,
  equivalenceKey,
  float,
  idText,
  Property,
  ShardwalkError,
  Uuid,
  ValueMap,
  ValueSet,
  Vertex,
  VertexProperty,
} from '@shardwalk/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GRAPH_FORMATS } from '../../src/index.ts';
import { read, write } from './support.ts';

const AWKWARD = [...'a1 ,;:"\'\\=+-@~<&\t\r\nu#', 'e\u0301', '😀', '\u00a0', '＝', 'Total', '~id', ']]>', '\ufeff'];
const name = fc.string({ unit: fc.constantFrom(...AWKWARD), minLength: 1, maxLength: 3 });
const text = fc.string({ unit: fc.constantFrom(...AWKWARD, '\0', '\ud800', '\uffff'), maxLength: 4 });
const uuid = fc.uuid().map((value) => new Uuid(value));
const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const scalar = fc.oneof(
  { arbitrary: text, weight: 8 },
  fc.integer(),
  long,
  fc.boolean(),
  uuid,
  fc.double().map(double),
  fc.float().map(float),
  fc.integer({ min: -128, max: 127 }).map((value) => new BoxedNumber('byte', value)),
  fc.bigInt().map((value) => new BigInteger(value)),
  fc.tuple(long, fc.integer({ min: -9, max: 9 })).map(([unscaled, scale]) => new BigDecimal(unscaled, scale)),
  fc.tuple(fc.integer(), fc.nat(999_999_999)).map(([seconds, nanos]) => new DateTime(seconds * 200, nanos, -19_800)),
  fc.tuple(fc.integer(), fc.nat(999_999_999)).map(([seconds, nanos]) => new Duration(BigInt(seconds), nanos)),
  fc.constantFrom(...'a= ').map((value) => new Char(value)),
  fc.uint8Array({ maxLength: 3 }),
);
const value = fc.oneof(
  { arbitrary: scalar, weight: 8 },
  fc.array(scalar, { maxLength: 2 }),
  fc.array(scalar, { maxLength: 2 }).map((items) => new ValueSet(items)),
  fc.array(fc.tuple(scalar, scalar), { maxLength: 2 }).map((pairs) => new ValueMap(pairs)),
);
const key = fc.oneof(fc.constantFrom('k', 'label', 'labelV'), name);
const id = fc.oneof(fc.nat(9), fc.nat(9).map(String), fc.nat(9).map(BigInt), long, text, uuid);
const properties = fc.uniqueArray(
  fc.tuple(key, value).map((pair) => new Property(...pair)),
  { maxLength: 2, selector: (property) => property.key },
);
const vertexProperty = fc
  .tuple(key, value, fc.oneof({ arbitrary: fc.constant([]), weight: 4 }, properties))
  .map((parts) => new VertexProperty(null, ...parts));
const vertex = fc.tuple(id, name, fc.array(vertexProperty, { maxLength: 5 })).map((parts) => new Vertex(...parts));
const graphs = fc
  .uniqueArray(vertex, { minLength: 1, maxLength: 4, selector: (item) => idText(item.id) })
  .chain((vertices) => {
    const end = fc.constantFrom(...vertices.map((item) => item.id));
    const edges = fc.array(fc.record({ id, label: name, from: end, to: end, properties }), { maxLength: 4 });
    return fc.record({ vertices: fc.constant(vertices), edges });
  });

/** Values of one key keep their order; keys and edges need not. */
function spelled({ vertices, edges }) {
  const all = (list = []) =>
    list
      .toSorted((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
      .map((p) => [p.key, p.value, all(p.properties)]);
  return [
    vertices.map((item) => equivalenceKey([item.id, item.label, all(item.properties)])),
    edges.map((item) => equivalenceKey([item.id, item.label, item.from, item.to, all(item.properties)])).sort(),
  ];
}

test.each(GRAPH_FORMATS)('%s brings any graph back the same', async (format) => {
  const property = fc.asyncProperty(graphs, async (graph) => {
    expect(spelled(await read(await write(graph, format)))).toEqual(spelled(graph));
  });
  await fc.assert(property, { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 150) });
});

test('no cell of a CSV file is a formula', async () => {
  const attacks = ['=1+1', '+1+1', '-1+1', '@SUM(A1)', '\t=1+1', ' =1+1', '＝1+1'];
  const vertices = attacks.map((attack) => {
    const twice = [attack, attack].map((item) => new VertexProperty(null, 'many', item));
    return new Vertex(attack, attack, [new VertexProperty(null, attack, attack), ...twice]);
  });
  const edges = attacks.map((id) => ({
    id,
    label: id,
    from: id,
    to: id,
    properties: [new Property(id, new Char('='))],
  }));
  const files = await write({ vertices, edges }, 'csv');
  const cells = files.flatMap((file) => file.match(/"(?:[^"]|"")*"|[^,\n]+/g)).map((cell) => cell.replace(/^"/, ''));
  expect(cells).toContain("'=1+1");
  expect(cells.filter((cell) => /^\s*[=+\-@＝]/.test(cell))).toEqual([]);
});

test.each(GRAPH_FORMATS)('damaged %s is read or refused, and never crashes its reader', async (format) => {
  const edit = fc.record({
    at: fc.nat(),
    cut: fc.nat(12),
    bytes: fc.oneof(fc.uint8Array({ maxLength: 2 }), name.map(Buffer.from)),
  });
  const property = fc.asyncProperty(
    graphs,
    fc.nat(1),
    fc.array(edit, { minLength: 1, maxLength: 4 }),
    async (graph, pick, edits) => {
      const files = await write(graph, format);
      let file = Buffer.from(files[pick % files.length]);
      for (const { at, cut, bytes } of edits) {
        const start = at % (file.length + 1);
        file = Buffer.concat([file.subarray(0, start), bytes, file.subarray(start + cut)]);
      }
      await read([file]).catch((error) => {
        if (!(error instanceof ShardwalkError)) throw error;
        expect(error.message).toMatch(/^file1:/);
      });
    },
  );
  await fc.assert(property, { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 150) });
});

test('any jumble of table parts is read or refused', async () => {
  const parts = [
    '~id',
    '~from',
    '~to',
    ':ID',
    ':START_ID',
    'source',
    'target',
    'id',
    'a',
    ':int',
    ':date',
    ':double',
    '[]',
  ];
  const unit = fc.constantFrom(...parts, ...',,,;\t \n\n\n\r"#1120.-/', 'sep=', '{', '<');
  const property = fc.asyncProperty(
    fc.string({ unit, maxLength: 30, size: 'max' }),
    fc.option(fc.boolean(), { nil: undefined }),
    async (file, header) => {
      await read(file, { header }).catch((error) => expect(error).toBeInstanceOf(ShardwalkError));
    },
  );
  await fc.assert(property, { seed: 13, numRuns: 10 * Number(process.env.FUZZ_RUNS ?? 150) });
});

test('long runs of one character hang no reader', async () => {
  const starts = [
    '```',
    '//',
    '~id,a:int',
    '~id,a',
    'a:ID(',
    '~id,d:date\n1,',
    '~id,n:int\n1,',
    'id,n\n1,',
    '1 2',
    '<graphml ',
    '{"id":',
  ];
  for (const start of starts) {
    for (const repeated of [' ', '1', '\\', '(', ':']) {
      await read(`${start}${repeated.repeat(150_000)}!`).catch((error) => expect(error).toBeInstanceOf(ShardwalkError));
    }
  }
});
