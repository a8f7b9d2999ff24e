import {
  type Argument,
  CardinalityValue,
  equivalenceKey,
  isPlainValue,
  Token,
  typeName,
  type Value,
  ValueMap,
  Vertex,
  valueText,
} from '@shardwalk/core';
import { type Criteria, isPushable, type PropertyCondition, type PropertyWrite, shownValue } from '@shardwalk/engine';
import { failure } from '../../functions/arguments.ts';
import { pairsOf } from '../arguments.ts';
import { isToken } from '../calls.ts';
import { ID, LABEL, requireName } from './property-specs.ts';

/** The map of `mergeV`, `mergeE` or one of their options. */
export type MergeMap = ValueMap<Value | CardinalityValue>;

export const OUT = Token.of('Direction', 'OUT');
export const IN = Token.of('Direction', 'IN');

const TOKENS: Readonly<Record<string, readonly Token[]>> = {
  mergeV: [ID, LABEL],
  mergeE: [ID, LABEL, OUT, IN],
  onMatch: [],
};

function plain(value: Value | CardinalityValue | undefined): Value | undefined {
  return value instanceof CardinalityValue ? value.value : value;
}

function validate(use: string, key: Value, value: Value | CardinalityValue): void {
  if (typeof key === 'string') {
    requireName('Property key', key);
  } else if (!TOKENS[use].includes(key as Token)) {
    const allowed = ['String', ...TOKENS[use].map(valueText)].join(', ');
    throw failure(
      `${use === 'onMatch' ? 'option(onMatch)' : `${use}()`} expects keys in Map to be of ${allowed} - check: ${shownValue(key)}.`,
    );
  } else if (value === null) {
    throw failure(`${use}() does not allow null Map values - check: ${valueText(key)}.`);
  } else if (key === LABEL) {
    requireName('Label', plain(value) ?? null);
  } else if (isToken(value, 'Merge') && value.name !== (key === OUT ? 'outV' : 'inV')) {
    throw failure(`Merge.${value.name} cannot be used for ${valueText(key)}.`);
  }
}

/** Checks a map for its use, which is `mergeV`, `mergeE` or `onMatch`. Null is an empty map. */
export function mergeMapOf(use: string, given: Argument): MergeMap {
  const pairs = given === null ? [] : pairsOf(given);
  if (pairs === undefined)
    throw failure(`${use} takes a map, not ${isPlainValue(given) ? typeName(given) : 'a predicate'}.`);
  const map: MergeMap = new ValueMap();
  for (const [key, value] of pairs) {
    if (!isPlainValue(key) || !(isPlainValue(value) || value instanceof CardinalityValue)) {
      throw failure(`The map of ${use} takes plain values. Let a traversal give the whole map.`);
    }
    validate(use, key, value);
    map.set(key, value instanceof Vertex ? value.id : value);
  }
  return map;
}

/** What a new element gets: the search map, and what `onCreate` adds to it. */
export function combined(search: MergeMap, onCreate: MergeMap): MergeMap {
  for (const [key, value] of onCreate) {
    const searched = plain(search.get(key));
    if (searched === undefined || equivalenceKey(searched) === equivalenceKey(plain(value) ?? null)) continue;
    throw failure(
      `option(onCreate) cannot override values from merge() argument: (${valueText(key)}, ${shownValue(plain(value) ?? null)}).`,
    );
  }
  return new ValueMap([...search, ...onCreate]);
}

export function writesOf(map: MergeMap): PropertyWrite[] {
  return [...map].flatMap(([key, value]): PropertyWrite[] => {
    if (typeof key !== 'string') return [];
    return [
      value instanceof CardinalityValue ? { key, value: value.value, cardinality: value.cardinality } : { key, value },
    ];
  });
}

export function tokenOf(map: MergeMap, token: Token): Value | undefined {
  return plain(map.get(token));
}

export function criteriaOf(map: MergeMap): Criteria {
  const label = tokenOf(map, LABEL) as string | undefined;
  const conditions = writesOf(map).map(
    ({ key, value }): PropertyCondition => ({ key, test: { op: 'eq', operand: value } }),
  );
  const canMatch = conditions.every(({ test }) => test === undefined || isPushable(test));
  return {
    id: tokenOf(map, ID),
    filter: canMatch ? { labels: label === undefined ? undefined : [label], conditions } : { labels: [] },
  };
}
