import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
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
  Path,
  PredicateCall,
  Property,
  parseDateTime,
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
import { describe, expect, test } from 'vitest';
import {
  GraphBinaryReader,
  GraphBinaryWriter,
  GraphsonWriter,
  parseJson,
  readGraphson,
  readGraphsonArgument,
  writeGraphson,
} from '../src/index.ts';
import { metricsOf } from '../src/wire/metrics.ts';

const SAMPLES = fileURLToPath(new URL('../../../../shared/corpus/tinkerpop/', import.meta.url));

const toBinary = (value, options) => new GraphBinaryWriter(options).value(value).bytes.finish();
const fromBinary = (bytes) => new GraphBinaryReader(bytes).argument();
const fromJson = (text) => readGraphsonArgument(parseJson(text));

const text = fc.string({ unit: 'grapheme', maxLength: 60 });
const long = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const nanos = fc.integer({ min: 0, max: 999_999_999 });
const scalar = fc.oneof(
  fc.constantFrom(
    null,
    true,
    new Char('é'),
    Token.of('T', 'id'),
    Token.of('Merge', 'outV'),
    new BoxedNumber('byte', -3),
    new BoxedNumber('short', -300),
  ),
  text,
  fc.integer(),
  long,
  fc.double().map(double),
  fc.float().map(float),
  fc.bigInt().map((value) => new BigInteger(value)),
  fc.tuple(fc.bigInt(), fc.integer({ min: -20, max: 20 })).map((parts) => new BigDecimal(...parts)),
  fc.tuple(fc.integer(), nanos, fc.integer({ min: -64_800, max: 64_800 })).map((parts) => new DateTime(...parts)),
  fc.tuple(long, nanos).map((parts) => new Duration(...parts)),
  fc.uuid().map((id) => new Uuid(id)),
  fc.uint8Array(),
);
const few = (item) => fc.array(item, { maxLength: 3 });
const element = fc.tuple(scalar, text, scalar).map(([id, name, value]) => {
  const properties = [new Property(name, value)];
  const vertex = new Vertex(id, name, [new VertexProperty(id, name, value, properties)]);
  const edge = new Edge(id, name, new Vertex(id, name), new Vertex(id, name), properties);
  return [new Path([vertex, edge], [[name], []]), new Tree([[vertex, new Tree([])]]), new Subgraph([vertex], [edge])];
});
const value = fc.oneof(
  scalar,
  element,
  few(scalar).map((items) => new ValueSet(items)),
  few(fc.tuple(scalar, few(scalar))).map((pairs) => new ValueMap(pairs)),
);

test('every value survives GraphBinary and GraphSON', () => {
  const check = (given) => {
    expect(fromBinary(toBinary(given))).toEqual(given);
    expect(readGraphson(parseJson(writeGraphson(given)))).toEqual(given);
  };
  fc.assert(fc.property(value, check), { seed: 1, numRuns: 500 });
});

test('JSON without types keeps longs exact and 1.0 a double', () => {
  expect(fromJson('{"a": [1, 1.0, 9007199254740993]}')).toEqual(
    new ValueMap([['a', [1, double(1), 9007199254740993n]]]),
  );
  const written = new GraphsonWriter({ untyped: true }).write(
    new ValueMap([[Token.of('T', 'id'), new Vertex(9007199254740993n, 'a')]]),
  );
  expect(written).toBe('{"id":{"id":9007199254740993,"label":"a","type":"vertex"}}');
});

test('a reader that lacks a type gets a stand-in', () => {
  const lacks = new Set(['offsetDateTime', 'bigdecimal', 'tree']);
  const given = [parseDateTime('2024-01-01T01:00+01:00'), new BigDecimal(15n, 1), new Tree([['a', new Tree([])]])];
  const expected = [parseDateTime('2024-01-01T00:00Z'), 1.5, new ValueMap([['a', new ValueMap()]])];
  expect(fromBinary(toBinary(given, { lacks }))).toEqual(expected);
  expect(fromJson(new GraphsonWriter({ lacks }).write(given))).toEqual(expected);
});

describe('damaged input', () => {
  function expectOwnErrorOnly(read) {
    try {
      read();
    } catch (error) {
      expect(error).toBeInstanceOf(ShardwalkError);
    }
  }

  test('is read, or fails with an error of ours', () => {
    const check = (given, edits) => {
      for (const [bytes, read] of [
        [toBinary(given), fromBinary],
        [Buffer.from(writeGraphson(given)), (json) => fromJson(json.toString())],
      ]) {
        for (const [place, byte] of edits) bytes[place % bytes.length] = byte;
        expectOwnErrorOnly(() => read(bytes));
        expectOwnErrorOnly(() => read(bytes.subarray(0, edits[0][0] % bytes.length)));
      }
    };
    const edits = fc.array(fc.tuple(fc.nat(5000), fc.oneof(fc.nat(0x30), fc.nat(255))), { minLength: 1, maxLength: 3 });
    fc.assert(fc.property(value, edits, check), { seed: 2, numRuns: 1000 });
  });

  test('cannot ask for unbounded depth or size', () => {
    expect(() => fromJson('['.repeat(100_000))).toThrow('nests more than');
    expect(() => fromBinary(Buffer.from('090000000001'.repeat(100_000), 'hex'))).toThrow('nests more than');
    expect(() => parseJson('[{},{},{}]', 3)).toThrow('more than 3 values');
    expect(() => new GraphBinaryReader(toBinary([[1], [1]]), 0, 3).value()).toThrow('more than 3 values');
    expect(() => fromBinary(Buffer.from('2a00000000012a0000000000', 'hex'))).toThrow('cannot hold another');
    expect(() => fromBinary(Buffer.from('09007fffffff', 'hex'))).toThrow('does not fit');
    expect(() => fromJson('{"@type":"g:BulkSet","@value":["a",99999999999]}')).toThrow('too large');
  });
});

describe.skipIf(!existsSync(SAMPLES))("TinkerPop's samples (skipped without the corpus)", () => {
  const UNSUPPORTED =
    'inetaddress lambda localdate localdatetime localtime monthday offsettime period year yearmonth zoneoffset'.split(
      ' ',
    );
  /** These are read as another type, which is then what gets written. */
  const CONVERTED =
    /^(p|pand|por|pwithin|pwithout|textp|bytecode|binding|bulkset|class|date|timestamp|instant|zoneddatetime|map|traverser|.*metrics)$/;
  const types = existsSync(SAMPLES) ? readdirSync(`${SAMPLES}graphbinary`).map((file) => file.split('-')[0]) : [];
  const supported = types.filter((type) => !UNSUPPORTED.includes(type));
  const binary = (type) => readFileSync(`${SAMPLES}graphbinary/${type}-v1.gbin`);
  const json = (type) => readFileSync(`${SAMPLES}graphson/${type}-v3.json`, 'utf8');

  test.each(supported)('%s reads the same from both formats', (type) => {
    const normal = type.endsWith('metrics') ? metricsOf : (read) => read;
    expect(normal(fromBinary(binary(type)))).toEqual(normal(fromJson(json(type))));
  });

  test.each(supported.filter((type) => !CONVERTED.test(type)))('%s is written as TinkerPop writes it', (type) => {
    const referencesOnly = type === 'path' || type === 'vertexproperty';
    expect(Buffer.from(toBinary(fromBinary(binary(type)), { referencesOnly })).toString('hex')).toBe(
      binary(type).toString('hex'),
    );
    expect(JSON.parse(writeGraphson(fromJson(json(type))))).toEqual(JSON.parse(json(type)));
  });

  test.each(UNSUPPORTED)('%s is refused by name', (type) => {
    expect(() => fromBinary(binary(type))).toThrow(new RegExp(`${type}.* not supported`, 'i'));
    expect(() => fromJson(json(type))).toThrow(new RegExp(`${type}.* not supported`, 'i'));
  });

  test('the values are the ones that the samples stand for', () => {
    expect(fromBinary(binary('bigdecimal'))).toEqual(new BigDecimal(123456789987654321123456789987654321n, 0));
    expect(fromBinary(binary('offsetdatetime'))).toEqual(parseDateTime('2007-12-03T10:15:30+01:00'));
    expect(fromBinary(binary('pwithout'))).toEqual(new PredicateCall('without', [1, 2]));
  });
});
