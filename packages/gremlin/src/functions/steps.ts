import { type Argument, Token, type Value } from '@shardwalk/core';
import { misuse, type ValueFunction } from './arguments.ts';
import { asBool, asDate, asNumber, asString, asStrings, dateAdd, dateDiff } from './conversions.ts';
import { conjoin, listFunction, reverse } from './lists.ts';
import { stringFunction } from './strings.ts';

const WITHOUT_ARGUMENTS = new Map<string, ValueFunction>([
  ['asBool', asBool],
  ['asDate', asDate],
  ['reverse', reverse],
]);

const WITH_ARGUMENTS = new Map<string, (args: readonly Argument[]) => ValueFunction>([
  ['asNumber', asNumber],
  ['dateAdd', dateAdd],
  ['conjoin', conjoin],
]);

/** The function of a step that maps each value by itself. Undefined for any other step. */
export function valueFunction(name: string, args: readonly Argument[]): ValueFunction | undefined {
  const plain = WITHOUT_ARGUMENTS.get(name);
  if (plain !== undefined && args.length > 0) throw misuse(name, 'no arguments');
  const unscoped = plain ?? WITH_ARGUMENTS.get(name)?.(args);
  if (unscoped !== undefined) return unscoped;
  const scope = args[0] instanceof Token && args[0].type === 'Scope' ? args[0].name : undefined;
  const rest = scope === undefined ? args : args.slice(1);
  if (name !== 'asString') return stringFunction(name, scope === 'local', rest);
  if (rest.length > 0) throw misuse(name, 'only an optional scope');
  return scope === 'local' ? asStrings : asString;
}

/** The function of a step that has one operand. Errors are worded differently when a traversal gave it. */
export function binaryFunction(
  name: string,
  fromTraversal = false,
): ((value: Value, operand: Value) => Value) | undefined {
  return name === 'dateDiff' ? dateDiff : listFunction(name, fromTraversal);
}
