import { type Argument, ShardwalkError, typeName, type Value, ValueMap, ValueSet, valueText } from '@shardwalk/core';
import { failure, itemsOf, misuse, type ValueFunction } from './arguments.ts';
import { joinBounded } from './strings.ts';

const MAX_LIST_ITEMS = 10_000_000;

type ListOperation = (left: readonly Value[], right: readonly Value[]) => Value;

function requireRoom(step: string, items: number): void {
  if (items > MAX_LIST_ITEMS) {
    throw new ShardwalkError(
      'LIMIT',
      `${step}() would make ${items} items, but a list holds at most ${MAX_LIST_ITEMS}.`,
    );
  }
}

function keep(items: readonly Value[], others: readonly Value[], whenAmongOthers: boolean): Value[] {
  const members = new ValueSet(others);
  return items.filter((item) => members.has(item) === whenAmongOthers);
}

const LIST_STEPS = new Map<string, ListOperation>([
  ['difference', (left, right) => new ValueSet(keep(left, right, false))],
  ['disjunct', (left, right) => new ValueSet([...keep(left, right, false), ...keep(right, left, false)])],
  ['intersect', (left, right) => new ValueSet(keep(left, right, true))],
  ['merge', (left, right) => new ValueSet([...left, ...right])],
  [
    'combine',
    (left, right) => {
      requireRoom('combine', left.length + right.length);
      return [...left, ...right];
    },
  ],
  [
    'product',
    (left, right) => {
      requireRoom('product', left.length * right.length);
      return left.flatMap((a) => right.map((b) => [a, b]));
    },
  ],
]);

function incomingItems(step: string, value: Value): readonly Value[] {
  if (value === null) throw failure(`Incoming traverser for ${step} step can't be null.`);
  const items = itemsOf(value);
  if (items !== undefined) return items;
  throw failure(
    `${step} step can only take an array or an Iterable type for incoming traversers, encountered ${typeName(value)}.`,
  );
}

function operandItems(step: string, operand: Value, fromTraversal: boolean): readonly Value[] {
  const items = itemsOf(operand);
  if (items !== undefined) return items;
  const found = operand === null ? 'not null' : `encountered ${typeName(operand)}`;
  if (fromTraversal)
    throw failure(`Provided traversal argument for ${step} step must yield an iterable type, ${found}.`);
  if (operand === null) throw failure(`Argument provided for ${step} step can't be null.`);
  if (step === 'merge' && operand instanceof ValueMap) {
    throw failure('merge step type mismatch: expected argument to be Iterable but got Map.');
  }
  throw failure(`${step} step can only take an array or an Iterable as an argument, ${found}.`);
}

function mergeMaps(map: ValueMap, operand: Value): ValueMap {
  if (operand instanceof ValueMap) return new ValueMap([...map, ...operand]);
  throw failure(`merge step expected provided argument to evaluate to a Map, encountered ${typeName(operand)}.`);
}

export function listFunction(
  name: string,
  fromTraversal: boolean,
): ((value: Value, operand: Value) => Value) | undefined {
  const operation = LIST_STEPS.get(name);
  if (operation === undefined) return undefined;
  return (value, operand) =>
    name === 'merge' && value instanceof ValueMap
      ? mergeMaps(value, operand)
      : operation(incomingItems(name, value), operandItems(name, operand, fromTraversal));
}

export function conjoin([delimiter, extra]: readonly Argument[]): ValueFunction {
  if (delimiter === null) throw new ShardwalkError('INVALID', "Input delimiter to conjoin step can't be null.");
  if (typeof delimiter !== 'string' || extra !== undefined) throw misuse('conjoin', 'one delimiter');
  return (value) => {
    const items = incomingItems('conjoin', value);
    const texts = items.filter((item) => item !== null).map(valueText);
    return texts.length === 0 && items.length > 0 ? null : joinBounded(texts, delimiter);
  };
}

export function reverse(value: Value): Value {
  return typeof value === 'string' ? [...value].reverse().join('') : (itemsOf(value)?.toReversed() ?? value);
}
