import {
  type Argument,
  isList,
  isNumeric,
  isWholeType,
  numberType,
  Path,
  ShardwalkError,
  toDouble,
  type Value,
  ValueSet,
} from '@shardwalk/core';

export type ValueFunction = (value: Value) => Value;

/** Messages keep the phrases that TinkerPop's language tests, and so applications, look for. */
export function failure(message: string): ShardwalkError {
  return new ShardwalkError('EVALUATION', message);
}

export function misuse(step: string, expected: string): ShardwalkError {
  return new ShardwalkError('INVALID', `${step}() takes ${expected}.`);
}

export function integerOf(argument: Argument | undefined): number | undefined {
  return isNumeric(argument) && isWholeType(numberType(argument)) ? toDouble(argument) : undefined;
}

/** The items of a list, a set or a path. */
export function itemsOf(value: Value): readonly Value[] | undefined {
  if (isList(value)) return value;
  if (value instanceof ValueSet) return [...value];
  return value instanceof Path ? value.objects : undefined;
}
