import { double, findToken, TOKEN_NAMES, type Value } from '@shardwalk/core';

const hidden = (prefix: string, ...names: string[]): [string, Value][] =>
  names.map((name) => [name, `~tinkerpop.${prefix}.${name}`]);

const WITH_OPTIONS: ReadonlyMap<string, Value> = new Map([
  ...hidden('valueMap', 'tokens'),
  ...hidden('index', 'indexer'),
  ...Object.entries({ none: 0, ids: 1, labels: 2, keys: 4, values: 8, all: 15, list: 0, map: 1 }),
]);

/** The vertex programs' options are known so that their steps, not their options, are what gets refused. */
const CLASS_CONSTANTS = new Map<string, ReadonlyMap<string, Value>>([
  ['WithOptions', WITH_OPTIONS],
  [
    'IO',
    new Map([
      ...hidden('io', 'reader', 'writer'),
      ...['graphson', 'graphml', 'gryo'].map((name) => [name, name] as const),
    ]),
  ],
  ['PageRank', new Map(hidden('pageRank', 'edges', 'times', 'propertyName'))],
  ['PeerPressure', new Map(hidden('peerPressure', 'edges', 'times', 'propertyName'))],
  ['ConnectedComponent', new Map(hidden('connectedComponent', 'component', 'edges', 'propertyName'))],
  ['ShortestPath', new Map(hidden('shortestPath', 'target', 'edges', 'distance', 'maxDistance', 'includeEdges'))],
  ['Tokens', new Map(Object.entries({ ARGS_EVAL_TIMEOUT: 'evaluationTimeout', ARGS_BATCH_SIZE: 'batchSize' }))],
  ['Integer', new Map(Object.entries({ MAX_VALUE: 2 ** 31 - 1, MIN_VALUE: -(2 ** 31) }))],
  ['Long', new Map(Object.entries({ MAX_VALUE: 2n ** 63n - 1n, MIN_VALUE: -(2n ** 63n) }))],
  [
    'Double',
    new Map(
      Object.entries({
        MAX_VALUE: double(Number.MAX_VALUE),
        NaN: Number.NaN,
        POSITIVE_INFINITY: Infinity,
        NEGATIVE_INFINITY: -Infinity,
      }),
    ),
  ],
]);

const BARE_CONSTANTS = new Map<string, Value>(Object.entries({ true: true, false: false, null: null, NaN, Infinity }));

function addBare(name: string, value: Value | undefined): void {
  if (value !== undefined && !BARE_CONSTANTS.has(name)) BARE_CONSTANTS.set(name, value);
}

// Where two enums share a name, such as `list`, the earlier one keeps it.
for (const [type, names] of TOKEN_NAMES) {
  const spellings =
    type === 'GType' ? [...names, ...names.map((name) => name.toLowerCase()), 'bigDecimal', 'bigInt'] : names;
  for (const name of [...spellings, 'from', 'to', 'incr', 'decr']) addBare(name, findToken(type, name));
}
for (const [name, value] of WITH_OPTIONS) addBare(name, value);

/** A constant without its class, such as `desc`. */
export function bareConstant(name: string): Value | undefined {
  return BARE_CONSTANTS.get(name);
}

export function hasConstants(className: string): boolean {
  return TOKEN_NAMES.has(className) || CLASS_CONSTANTS.has(className);
}

export function classConstant(className: string, name: string): Value | undefined {
  return findToken(className, name) ?? CLASS_CONSTANTS.get(className)?.get(name);
}
