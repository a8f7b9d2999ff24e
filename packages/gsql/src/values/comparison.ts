import { isList, isNotANumber, kindOf, type Value, ValueMap, ValueSet } from '@shardwalk/core';
import { compareData, type Datum, isUnknown } from '@shardwalk/engine';

/** The items of a collection. A set can come from a property of the stored graph, or from a parameter. */
export function itemsOf(datum: Datum): readonly Value[] | undefined {
  return isList(datum) ? datum : datum instanceof ValueSet ? [...datum] : undefined;
}

export function fieldOf(datum: Datum, name: string): Datum {
  return datum instanceof ValueMap ? datum.get(name) : datum === null ? null : undefined;
}

export function fieldAt(datum: Datum, path: readonly string[]): Datum {
  return path.reduce(fieldOf, datum);
}

/** Makes a comparison from a test on the operands' order. Values of different kinds compare as NULL. */
export function comparison(holds: (order: number) => boolean): (left: Datum, right: Datum) => Datum {
  return (left, right) => {
    if (typeof left === 'string' && typeof right === 'string') return holds(left === right ? 0 : left < right ? -1 : 1);
    if (typeof left === 'number' && typeof right === 'number') return holds(left === right ? 0 : left - right);
    if (isUnknown(left) || isUnknown(right)) return left === undefined || right === undefined ? undefined : null;
    if (kindOf(left) !== kindOf(right)) return null;
    return holds(isNotANumber(left) || isNotANumber(right) ? Number.NaN : compareData(left, right));
  };
}

export const equal = comparison((order) => order === 0);
