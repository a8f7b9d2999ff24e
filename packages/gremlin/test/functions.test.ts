import { double, float, PredicateCall, parseDateTime, Token, ValueMap, ValueSet } from '@shardwalk/core';
import { expect, test } from 'vitest';
import {
  applyOperator,
  binaryFunction,
  concatStrings,
  parseFormat,
  parseMath,
  toPredicate,
  valueFunction,
} from '../src/functions/index.ts';

const local = Token.of('Scope', 'local');

test.each([
  ['trim', [], '\u3000 a\u00a0 ', 'a\u00a0'],
  ['toUpper', [local], ['a', null], ['A', null]],
  ['split', [','], ',a,,b,', ['a', 'b', '']],
  ['split', [null], ' a  b', ['a', 'b']],
  ['substring', [-3, -1], 'hello', 'll'],
  ['replace', ['.', '$&'], 'a.b', 'a$&b'],
  ['reverse', [], 'a😀', '😀a'],
  ['conjoin', ['-'], [1, null, double(2)], '1-2.0'],
  ['asString', [local], new ValueSet([1n]), ['1']],
  ['asBool', [], ' TRUE ', true],
  ['asNumber', [], '0x10', 16],
  ['asNumber', [], '1.5', float(1.5)],
  ['asNumber', [], '0.123456789', 0.123456789],
  ['asNumber', [Token.of('GType', 'LONG')], -5.9, -5n],
  ['asDate', [], -1n, parseDateTime('1969-12-31T23:59:59.999Z')],
  [
    'dateAdd',
    [Token.of('DT', 'day'), 1],
    parseDateTime('2024-02-28T00:00+02:00'),
    parseDateTime('2024-02-29T00:00+02:00'),
  ],
])('%s(%o) of %o', (name, args, value, result) => expect(valueFunction(name, args)(value)).toEqual(result));

test('a value or an argument of the wrong type is named', () => {
  expect(() => valueFunction('length', [])(1)).toThrow('can only take string as argument, encountered Integer');
  expect(() => valueFunction('substring', ['a'])).toThrow('substring() takes a start');
  expect(() => binaryFunction('combine', true)([], null)).toThrow('must yield an iterable type, not null');
});

test('set operations go by equivalence', () => {
  expect([...binaryFunction('difference')([1, 1n, 2], [1])]).toEqual([1n, 2]);
  expect(binaryFunction('merge')(new ValueMap([['a', 1]]), new ValueMap([['a', 2]]))).toEqual(new ValueMap([['a', 2]]));
});

test('concat() skips nulls, unless there is nothing else', () => {
  expect([concatStrings(null, ['a', null]), concatStrings(null, [null])]).toEqual(['a', null]);
});

test('format() leaves an escaped placeholder alone', () => {
  const format = parseFormat('%{a} %%{b} %{_}%{');
  expect([format.variables, format.render([1, 'x'])]).toEqual([['a', '_'], '1 %%{b} x%{']);
});

test.each([
  ['1 + 2 * 3 % 4', 3],
  ['-2 ^ 2', -4],
  ['2 ^ 3 ^ 2', 512],
  ['sqrt(_) - a / a', 2],
  ['floor 2.5', 2],
])('math(%s)', (text, result) => expect(parseMath(text).evaluate([9, 5n])).toEqual(double(result)));

test('math() refuses what it cannot read or compute', () => {
  expect(() => parseMath('1 +')).toThrow('Unexpected end');
  expect(() => parseMath('('.repeat(100_000))).toThrow('at most');
  expect(() => parseMath('1 / 0').evaluate([])).toThrow('Division by zero');
});

test('addAll changes neither operand', () => {
  const list = [1];
  expect([applyOperator(Token.of('Operator', 'addAll'), list, new ValueSet([2])), list]).toEqual([[1, 2], [1]]);
});

test('within() takes a collection, or its members', () => {
  const operandOf = (...args) => toPredicate(new PredicateCall('within', args)).operand;
  expect([operandOf(1, 2), operandOf([1, 2]), operandOf([[1, 2]])]).toEqual([[1, 2], [1, 2], [[1, 2]]]);
});
