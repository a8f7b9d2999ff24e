import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  addNumbers,
  BigInteger,
  BoxedNumber,
  castNumber,
  compareValues,
  compilePredicate,
  DateTime,
  dateTimeText,
  decimalText,
  divideNumbers,
  double,
  durationText,
  Edge,
  float,
  MapEntry,
  maxNumber,
  multiplyNumbers,
  Path,
  Property,
  parseDateTime,
  parseDecimal,
  parseDuration,
  parseUuid,
  Token,
  ValueMap,
  ValueSet,
  Vertex,
  valuesEqual,
  valueText,
} from '../src/index.ts';

const byte = (value) => new BoxedNumber('byte', value);
const passes = (op, operand, value) => compilePredicate({ op, operand })(value);

const small = fc.integer({ min: -3, max: 3 });
const scalars = fc.oneof(
  fc.constantFrom(null, true, false, Number.NaN, Infinity, -0, 0.5, '', 'a', '\0a'),
  small,
  small.map(BigInt),
  small.map(double),
  small.map(float),
  small.map(byte),
  small.map((n) => parseDecimal(`${n}.0`)),
  small.map((n) => new DateTime(n)),
);
const values = fc.oneof(
  scalars,
  fc.array(scalars, { maxLength: 2 }),
  fc.array(scalars, { maxLength: 2 }).map((items) => new ValueSet(items)),
);

describe('arithmetic', () => {
  test.each([
    [2 ** 31 - 1, 1, 2n ** 31n],
    [byte(127), byte(1), new BoxedNumber('short', 128)],
    [1, float(0.5), float(1.5)],
    [1n, float(0.5), 1.5],
    [0.5, 0.5, double(1)],
    [float(3e38), float(3e38), 2 * Math.fround(3e38)],
    [new BigInteger(1n), 0.1, parseDecimal('1.1')],
  ])('%o + %o is %o', (a, b, sum) => expect(addNumbers(a, b)).toEqual(sum));

  test('a long does not overflow silently', () => {
    expect(() => multiplyNumbers(2n ** 62n, 2)).toThrow('long overflow');
    expect(() => castNumber(40_000, 'short')).toThrow("Can't convert number of type Integer to Short due to overflow.");
  });

  test('division is whole, floating or exact by its operands', () => {
    expect(divideNumbers(-7, 2)).toBe(-3);
    expect(divideNumbers(7, 2n, true)).toBe(3.5);
    expect(() => divideNumbers(1, 0)).toThrow('Division by zero');
    const quotient = (a, b) => decimalText(divideNumbers(parseDecimal(a), parseDecimal(b)));
    expect([quotient('1', '8'), quotient('2', '3'), quotient('6.00', '2'), quotient('100', '0.1')]).toEqual([
      '0.125',
      '0.6666666667',
      '3.00',
      '1.00E+3',
    ]);
  });

  test('NaN loses, and the winner takes the common type', () => {
    expect(maxNumber(Number.NaN, 1)).toBe(1);
    expect(maxNumber(3, 2n)).toBe(3n);
  });

  test('exact numbers have a bound', () => {
    expect(() => parseDecimal('1e999999999')).toThrow('at most 10000 digits');
    const huge = new BigInteger(10n ** 9000n);
    expect(() => multiplyNumbers(huge, huge)).toThrow('at most 10000 digits');
  });
});

describe('comparison', () => {
  test('numbers are equal across types, and NaN never', () => {
    expect(valuesEqual([1, 2n], [double(1), byte(2)])).toBe(true);
    expect(valuesEqual(9007199254740993n, 9007199254740992n)).toBe(false);
    expect(valuesEqual([Number.NaN], [Number.NaN])).toBe(false);
    expect(valuesEqual(new ValueSet([1, 'a']), new ValueSet(['a', 1n]))).toBe(true);
  });

  test('values of different kinds are neither less nor greater', () => {
    expect(['lt', 'lte', 'gt', 'gte', 'neq'].map((op) => passes(op, 1, 'a'))).toEqual([
      false,
      false,
      false,
      false,
      true,
    ]);
  });

  test('kinds sort in the order that Gremlin gives them', () => {
    const vertex = new Vertex(1, 'a');
    const sorted = [
      ...[null, false, -Infinity, 1, 2n, Number.NaN, new DateTime(0), 'a'],
      ...['ffffffff-0000-0000-0000-000000000000', '00000000-0000-0000-0000-000000000000'].map(parseUuid),
      ...[
        vertex,
        new Edge(1, 'e', vertex, vertex),
        new Property('k', 1),
        new Path([], []),
        new ValueSet(),
        [],
        new ValueMap(),
        new MapEntry(1, 1),
      ],
    ];
    expect(sorted.toReversed().sort(compareValues)).toEqual(sorted);
  });

  test('the order is total', () => {
    const check = (a, b, c) => {
      expect(Math.sign(compareValues(a, b)) + Math.sign(compareValues(b, a))).toBe(0);
      if (compareValues(a, b) < 0 && compareValues(b, c) < 0) expect(compareValues(a, c)).toBeLessThanOrEqual(0);
    };
    fc.assert(fc.property(values, values, values, check), { seed: 1, numRuns: 2000 });
  });

  test('the fast paths of eq and within agree with equality', () => {
    const check = (value, members) => {
      expect(passes('within', members, value)).toBe(members.some((member) => valuesEqual(value, member)));
      for (const member of members) expect(passes('eq', member, value)).toBe(valuesEqual(value, member));
    };
    fc.assert(fc.property(values, fc.array(values, { maxLength: 6 }), check), { seed: 2, numRuns: 2000 });
  });

  test('a regular expression cannot backtrack for ever', () => {
    expect(passes('regex', '^(a+)+$', `${'a'.repeat(5000)}!`)).toBe(false);
    expect(passes('regex', '(?i)caf\\u00e9', 'the CAFÉ')).toBe(true);
    expect(() => passes('regex', '(a)\\1', '')).toThrow('Back-references');
  });

  test('typeOf takes a constant or a class name', () => {
    expect([1, 1n, 'a'].map((value) => passes('typeOf', Token.of('GType', 'NUMBER'), value))).toEqual([
      true,
      true,
      false,
    ]);
    expect([1, 1n].map((value) => passes('typeOf', 'Long', value))).toEqual([false, true]);
    expect(() => passes('typeOf', 'Nope', 1)).toThrow('not a registered type');
  });
});

describe('text', () => {
  test.each([
    [double(100), '100.0'],
    [1e7 + 0.5, '1.00000005E7'],
    [0.0001, '1.0E-4'],
    [float(0.1), '0.1'],
    [parseDecimal('0.00000012'), '1.2E-7'],
    [new ValueMap([[Token.of('T', 'id'), [1n, null]]]), '{id=[1, null]}'],
    [new Property('k', 'a'.repeat(21)), `p[k->${'a'.repeat(17)}...]`],
    [new Edge(7, 'knows', new Vertex(1, 'a'), new Vertex(2, 'a')), 'e[7][1-knows->2]'],
  ])('%o reads %s', (value, text) => expect(valueText(value)).toBe(text));

  test.each([
    ['2024-02', '2024-02-01T00:00Z'],
    ['2024-02-29T23:59:01.120+0530', '2024-02-29T23:59:01.120+05:30'],
    ['0001-01-01T00:00:00.000000001-01:00', '0001-01-01T00:00:00.000000001-01:00'],
    ['+300000-12-31T01:02:03Z', '+300000-12-31T01:02:03Z'],
  ])('the date %s reads %s', (given, text) => expect(dateTimeText(parseDateTime(given))).toBe(text));

  test.each(['2023-02-29', '2024-13', '2024-01-01T24:00', '2024-01-01T00:00+19:00', 'today'])('%s is no date', (text) =>
    expect(parseDateTime(text)).toBeUndefined(),
  );

  test('durations keep their sign and fraction', () => {
    const texts = ['P1DT1.50S', '-PT0.5S', 'PT0S', 'PT10S'].map((text) => durationText(parseDuration(text)));
    expect(texts).toEqual(['PT24H1.5S', 'PT-0.5S', 'PT0S', 'PT10S']);
  });
});
