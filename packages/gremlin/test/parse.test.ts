import {
  ArgumentCollection,
  BigInteger,
  BoxedNumber,
  Bytecode,
  CardinalityValue,
  double,
  float,
  PredicateCall,
  parseDateTime,
  parseDecimal,
  ShardwalkError,
  StrategyCall,
  Token,
  ValueMap,
  ValueSet,
} from '@shardwalk/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseGremlin } from '../src/index.ts';

const argumentOf = (text, parameters = {}) =>
  parseGremlin(`g.inject(${text})`, new Map(Object.entries(parameters))).steps[0].args[0];
const names = (instructions) => instructions.map(({ name }) => name);

function failureOf(text) {
  try {
    parseGremlin(text);
  } catch (error) {
    return error;
  }
}

describe('literals', () => {
  test.each([
    ['1_000', 1000],
    ['-2147483649', -2147483649n],
    ['9007199254740993L', 9007199254740993n],
    ['99999999999999999999', new BigInteger(99999999999999999999n)],
    ['-128b', new BoxedNumber('byte', -128)],
    ['0x1F', 31],
    ['017', 15],
    ['1.0', double(1)],
    ['1e-2f', float(0.01)],
    ['1.50m', parseDecimal('1.50')],
    ['-Infinity', -Infinity],
    ["'it\\'s \\u00e9\\n'", "it's é\n"],
    ['"""a "b" c"""', 'a "b" c'],
    ['3..1', [3, 2, 1]],
    ["'a1'..'a2'", ['a1', 'a2']],
    ['{1, 1}', new ValueSet([1])],
    ['[:]', new ValueMap()],
    [
      "[label: 1, (label): 2, T.id: 3, 'k': 4]",
      new ValueMap([
        ['label', 1],
        [Token.of('T', 'label'), 2],
        [Token.of('T', 'id'), 3],
        ['k', 4],
      ]),
    ],
    ["datetime('2024-01-02')", parseDateTime('2024-01-02')],
    ['VertexProperty.Cardinality.list', Token.of('Cardinality', 'list')],
    ['Direction.from', Token.of('Direction', 'OUT')],
    ['decr', Token.of('Order', 'desc')],
    ['WithOptions.tokens', '~tinkerpop.valueMap.tokens'],
    ['[k: set(1)]', new ArgumentCollection('map', ['k', new CardinalityValue('set', 1)])],
    ['2 + 3 * 4', 14],
  ])('%s', (text, value) => expect(argumentOf(text)).toEqual(value));
});

describe('traversals', () => {
  test('sources, steps and positions', () => {
    const { sources, steps } = parseGremlin("g.with('k').withSack(0) // note\n  .V().\n/* more */ with('x')");
    expect([names(sources), names(steps)]).toEqual([
      ['with', 'withSack'],
      ['V', 'with'],
    ]);
    expect(steps[0].position).toEqual({ line: 2, column: 4 });
  });

  test('not() is a predicate or a step by its argument', () => {
    expect(argumentOf('not(gt(1))')).toEqual(new PredicateCall('not', [new PredicateCall('gt', [1])]));
    expect(argumentOf('not(out())')).toBeInstanceOf(Bytecode);
    expect(argumentOf('P.gt(1).and(lt(3)).and(neq(2))').args).toHaveLength(3);
  });

  test('strategies are spelled as in the grammar or as in Java', () => {
    const expected = new StrategyCall('PartitionStrategy', new Map([['readPartitions', ['a', 'b']]]));
    expect(argumentOf("new PartitionStrategy(readPartitions: ['a', 'b'])")).toEqual(expected);
    expect(argumentOf("PartitionStrategy.build().readPartitions('a', 'b').create()")).toEqual(expected);
  });

  test('a parameter is a value, never text, and hides a constant of its name', () => {
    expect(argumentOf('x', { x: "').drop('" })).toBe("').drop('");
    expect(argumentOf('label', { label: null })).toBe(null);
  });

  test('a long chain does not count as nesting', () => {
    expect(parseGremlin(`g${".addV('a')".repeat(20_000)}`).steps).toHaveLength(20_000);
  });
});

describe('errors', () => {
  test.each([
    ["g.V().has('a',)", 'SYNTAX', 1, 15, "Expected a value but found ')'"],
    ['g.V()\n  .out(', 'SYNTAX', 2, 8, 'the end of the query'],
    ["g.V('a)", 'SYNTAX', 1, 5, 'never closed'],
    ['g.V() out()', 'SYNTAX', 1, 7, "Expected '.'"],
    ['g.V().count', 'SYNTAX', 1, 7, "Expected '('"],
    ['g.V(300b)', 'SYNTAX', 1, 5, 'fits its type'],
    ['g.V(marko)', 'INVALID', 1, 5, "'marko' is not a parameter"],
    ["g.V(datetime('soon'))", 'EVALUATION', 1, 5, "Can't parse soon"],
    ['g.V().map{ it.get() }', 'UNSUPPORTED', 1, 10, 'Lambdas'],
    ['g.V().map({ x -> x })', 'UNSUPPORTED', 1, 11, 'Lambdas'],
    ['graph.openManagement()', 'UNSUPPORTED', 1, 7, 'shardwalk schema apply'],
    ['g.V().count() + 1', 'SYNTAX', 1, 15, 'end it with next()'],
    ["g.V().is(textContains('a'))", 'UNSUPPORTED', 1, 10, 'TextP has'],
    ['process.exit(1)', 'INVALID', 1, 1, "'process' is not"],
  ])('%s', (text, code, line, column, message) =>
    expect(failureOf(text)).toMatchObject({
      code,
      position: { line, column },
      message: expect.stringContaining(message),
    }),
  );

  test.each([
    ['brackets', `g.V(${'['.repeat(100_000)}`],
    ['traversals', `g.V()${'.not(out()'.repeat(100_000)}`],
    ['predicates', `g.V().is(eq(1)${'.and(eq(1)).or(eq(1))'.repeat(10_000)})`],
    ['lists that double', `a = [1]\n${'a = [a, a]\n'.repeat(64)}`],
    ['strings that double', `a = 'x'\n${'a = a + a\n'.repeat(64)}`],
    ['ranges', 'g.inject(1..2000000000)'],
  ])('%s are bounded', (_, text) => expect(failureOf(text).code).toBe('LIMIT'));

  test('any text parses or fails with an error of ours', () => {
    const pieces = fc.constantFrom(
      ...`g . .V( .out( .has( .next( .and( ( ) ) , [ ] { } : ; = + - * / .. ' " \\ 1 0x 1.5e 9n x __ P T.id gt( not( new set( \n // /*`.split(
        ' ',
      ),
      ...['SeedStrategy', 'UUID(', 'datetime(', '.constructor', '.toString(', 'graph', 'tx()', 'null'],
    );
    const check = (parts) => {
      const error = failureOf(parts.join(''));
      if (error !== undefined) expect(error).toBeInstanceOf(ShardwalkError);
    };
    fc.assert(fc.property(fc.array(pieces, { maxLength: 12 }), check), { seed: 3, numRuns: 10_000 });
  });
});
