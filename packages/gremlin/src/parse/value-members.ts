import {
  addNumbers,
  divideNumbers,
  Edge,
  isNumeric,
  multiplyNumbers,
  type Numeric,
  Property,
  ShardwalkError,
  subtractNumbers,
  typeName,
  type Value,
  ValueMap,
  Vertex,
  VertexProperty,
  valueText,
} from '@shardwalk/core';
import { integerOf, itemsOf } from '../functions/arguments.ts';
import { invalid } from './operands.ts';

const MAX_RANGE_ITEMS = 1_000_000;

const ARITHMETIC = new Map<string, (a: Numeric, b: Numeric) => Numeric>([
  ['+', addNumbers],
  ['-', subtractNumbers],
  ['*', multiplyNumbers],
  ['/', divideNumbers],
]);

function steps(first: number, last: number): number[] {
  const length = Math.abs(last - first) + 1;
  if (length > MAX_RANGE_ITEMS) throw new ShardwalkError('LIMIT', `A range may have at most ${MAX_RANGE_ITEMS} items`);
  return Array.from({ length }, (_, i) => (first <= last ? first + i : first - i));
}

function range(first: Value, last: Value): Value {
  const [from, to] = [integerOf(first), integerOf(last)];
  if (from !== undefined && to !== undefined) return steps(from, to);
  if (
    typeof first !== 'string' ||
    typeof last !== 'string' ||
    !first ||
    !last ||
    first.slice(0, -1) !== last.slice(0, -1)
  ) {
    throw invalid('A range joins two whole numbers, or two strings that differ only in their last character');
  }
  const prefix = first.slice(0, -1);
  const codes = steps(first.charCodeAt(prefix.length), last.charCodeAt(prefix.length));
  return codes.map((code) => prefix + String.fromCharCode(code));
}

function operate(operator: string, left: Value, right: Value): Value {
  if (operator === '..') return range(left, right);
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string'))
    return valueText(left) + valueText(right);
  const operation = ARITHMETIC.get(operator);
  if (operation !== undefined && isNumeric(left) && isNumeric(right)) return operation(left, right);
  throw invalid(`Cannot apply ${operator} to ${typeName(left)} and ${typeName(right)}`);
}

/** `tryNext()` gives a list of no or one result, so lists also answer what an Optional would. */
function listMember(items: readonly Value[], name: string, [argument = 0]: readonly Value[]): Value | undefined {
  switch (name) {
    case 'size':
      return items.length;
    case 'isEmpty':
      return items.length === 0;
    case 'isPresent':
      return items.length > 0;
    case 'orElse':
      return items.length > 0 ? items[0] : argument;
    case 'first':
    case 'last':
    case 'get': {
      const item = items.at(name === 'last' ? -1 : (integerOf(argument) ?? items.length));
      if (item === undefined) throw invalid(`A list of ${items.length} has no such item`);
      return item;
    }
    default:
      return undefined;
  }
}

function elementMember(
  element: Vertex | Edge | VertexProperty,
  name: string,
  key: Value | undefined,
): Value | undefined {
  if (name === 'id') return element.id;
  if (name === 'label') return element instanceof VertexProperty ? element.key : element.label;
  if (element instanceof Edge && (name === 'outVertex' || name === 'inVertex')) return element[name];
  if (name !== 'value' || typeof key !== 'string') return undefined;
  const property = element.properties.find((candidate) => candidate.key === key);
  if (property === undefined) throw invalid(`${valueText(element)} has no property '${key}'`);
  return property.value;
}

function findMember(value: Value, name: string, args: readonly Value[] | undefined): Value | undefined {
  if (name === 'toString') return valueText(value);
  const isProperty = value instanceof Property || value instanceof VertexProperty;
  if (isProperty && (name === 'key' || name === 'value') && !args?.length) return value[name];
  if (value instanceof Vertex || value instanceof Edge || value instanceof VertexProperty) {
    return elementMember(value, name, args?.[0]);
  }
  if (value instanceof ValueMap) {
    if (args === undefined || name === 'get') return value.get(args?.[0] ?? name) ?? null;
    return name === 'size' ? value.size : undefined;
  }
  const items = itemsOf(value);
  return items && listMember(items, name, args ?? []);
}

/** The few operators and methods that people use on results in the console, such as `v.id()` and `list[0]`. */
export function valueMember(value: Value, name: string, args: readonly Value[] | undefined): Value {
  if (args !== undefined && (name === '..' || ARITHMETIC.has(name))) return operate(name, value, args[0]);
  const member = findMember(value, name, args);
  if (member !== undefined) return member;
  const hint = value instanceof Vertex ? ' To traverse from a vertex v, start with g.V(v)' : '';
  throw invalid(`${typeName(value)} has no ${name}${args === undefined ? '' : '()'}.${hint}`);
}
