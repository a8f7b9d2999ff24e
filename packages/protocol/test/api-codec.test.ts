import {
  BigDecimal,
  BigInteger,
  BoxedNumber,
  Char,
  DateTime,
  Duration,
  double,
  Edge,
  float,
  MapEntry,
  Path,
  Property,
  ShardwalkError,
  Subgraph,
  Token,
  Tree,
  Uuid,
  ValueMap,
  ValueSet,
  Vertex,
  VertexProperty,
} from '@shardwalk/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newWriter, sized } from '../src/api/fields.ts';
import {
  decodeQuery,
  decodeResponse,
  encodeFailure,
  encodeQuery,
  encodeResults,
  encodeSummary,
  ROUTER_SERVICE,
  serviceDefinition,
} from '../src/index.ts';

// The generated codec stands for any client that was built from the .proto files.
const generated = serviceDefinition(ROUTER_SERVICE).Query;

const name = new VertexProperty(7n, 'name', 'Ada', [new Property('since', 1815)]);
const vertex = new Vertex('a', 'person', [name]);
const edge = new Edge('e', 'knows', new Vertex('a', 'person'), new Vertex(2n, 'person'), [new Property('w', 0.5)]);

const samples = {
  booleanValue: [false, true],
  stringValue: ['', 'ü😀\0'],
  intValue: [0, -(2 ** 31), 2 ** 31 - 1],
  longValue: [0n, -1n, 9007199254740993n, -(2n ** 63n), 2n ** 63n - 1n],
  doubleValue: [double(1), -0, Number.NaN, 0.1, 2 ** 40],
  floatValue: [float(0.1)],
  shortValue: [new BoxedNumber('short', -300)],
  byteValue: [new BoxedNumber('byte', 7)],
  bigIntegerValue: [new BigInteger(-(10n ** 30n))],
  bigDecimalValue: [new BigDecimal(1250n, 2), new BigDecimal(1n, -3)],
  dateTimeValue: [new DateTime(1_700_000_000, 123_456_789, 3600), new DateTime(0)],
  durationValue: [new Duration(-5n, 1)],
  uuidValue: [new Uuid('123e4567-e89b-12d3-a456-426614174000')],
  charValue: [new Char('x')],
  binaryValue: [new Uint8Array([0, 255])],
  tokenValue: [Token.of('T', 'id')],
  listValue: [[], [1, [null, 'a']]],
  setValue: [new ValueSet([1, 1n])],
  mapValue: [
    new ValueMap([
      [1, 'int'],
      ['1', null],
    ]),
  ],
  entryValue: [new MapEntry('k', [1])],
  vertexValue: [vertex],
  edgeValue: [edge],
  vertexPropertyValue: [name],
  propertyValue: [new Property('k', null)],
  pathValue: [new Path([vertex, null], [['a', 'b'], []])],
  treeValue: [new Tree([[1, new Tree([[2, new Tree([])]])]])],
  subgraphValue: [new Subgraph([vertex], [edge])],
};
const everyValue = [null, ...Object.values(samples).flat()];

test.each(Object.entries(samples))('%s keeps its exact type through a generated client', (kind, values) => {
  const [bytes] = encodeResults(values, 2 ** 20);
  const seen = generated.responseDeserialize(bytes);
  expect(seen.results.map((result) => result.kind)).toEqual(values.map(() => kind));
  expect(decodeResponse(generated.responseSerialize(seen)).results).toStrictEqual(values);
});

test('a request keeps every field through a generated client', () => {
  const request = {
    query: 'g.V(x)',
    language: 'gsql',
    parameters: new Map([['x', everyValue]]),
    settings: { 'query.batch.enabled': 'false' },
    timeoutMs: 0,
    transaction: 't',
    token: 'k',
    readOnly: true,
  } as const;
  const seen = generated.requestDeserialize(encodeQuery(request));
  expect(seen).toMatchObject({ language: 'LANGUAGE_GSQL', timeoutMs: 0, transaction: 't', token: 'k', readOnly: true });
  expect(decodeQuery(generated.requestSerialize(seen))).toStrictEqual(request);
});

test('pieces of results join with a summary and a failure into one response', () => {
  const results = Array.from({ length: 1000 }, (_, index) => `result ${index}`);
  const pieces = [...encodeResults(results, 1000)];
  expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(1020);
  const stats = {
    storageRounds: 1,
    storageRequests: 2,
    pagesRead: 2 ** 40,
    cacheHits: 4,
    nodesTouched: 5,
    elapsedMs: 0.5,
    retries: 7,
  };
  const failure = new ShardwalkError('SYNTAX', 'Oops.', { position: { line: 2, column: 3 } });
  const bytes = Buffer.concat([...pieces, encodeSummary({ stats, warnings: ['w'] }), encodeFailure(failure)]);
  expect(decodeResponse(bytes)).toEqual({ results, summary: { stats, warnings: ['w'] }, failure });
  expect(generated.responseDeserialize(bytes)).toMatchObject({
    summary: { storageRounds: '1', storageRequests: '2', cacheHits: '4', nodesTouched: 5, elapsedMs: 0.5, retries: 7 },
    failure: { code: 'SYNTAX', line: 2, column: 3 },
  });
});

test.each([
  [{ byteValue: 300 }, /not a valid byte/],
  [{ uuidValue: 'nope' }, /not a valid UUID/],
  [{ dateTimeValue: '2023-02-30T00:00Z' }, /not a valid date/],
  [{ tokenValue: 'T.nope' }, /not a valid token/],
  [{ bigIntegerValue: '9'.repeat(20_000) }, /not a valid big integer/],
])('the parameter %#, which is wrong, is refused by name', (x, message) => {
  expect(() => decodeQuery(generated.requestSerialize({ parameters: { x } }))).toThrow(message);
});

test('a parameter nested too deeply is refused', () => {
  const deep = Array.from({ length: 500 }).reduce((inner) => [inner], 1);
  expect(() => decodeQuery(encodeQuery({ query: '', parameters: new Map([['x', deep]]) }))).toThrow(
    /nested too deeply/,
  );
});

test('a parameter of millions of tiny values is refused', () => {
  const field = (number, bytes) => newWriter().uint32(sized(number)).bytes(bytes).finish();
  const nulls = Buffer.alloc(8_000_000, field(1, []));
  expect(() => decodeQuery(field(3, field(2, field(17, nulls))))).toThrow('too many values');
});

test('damaged messages decode or give a clear error', () => {
  const request = encodeQuery({ query: 'g.V()', parameters: new Map([['x', everyValue]]), settings: { a: 1 } });
  const [response] = encodeResults(everyValue, 2 ** 20);
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
  let refused = 0;
  const decodes = fc.property(fc.boolean(), damage, fc.option(fc.nat(request.length)), (isRequest, changes, length) => {
    const bytes = Buffer.from((isRequest ? request : response).subarray(0, length ?? undefined));
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    try {
      (isRequest ? decodeQuery : decodeResponse)(bytes);
    } catch (error) {
      refused++;
      expect(['INVALID', 'UNSUPPORTED', 'LIMIT']).toContain(error.code);
    }
  });
  fc.assert(decodes, { seed: 7, numRuns: 3000 });
  expect(refused).toBeGreaterThan(1000);
});
