import { type Instruction, isList, typeName, type Value, ValueMap, ValueSet } from '@shardwalk/core';
import type { SideEffect, SideEffectReducer } from '@shardwalk/engine';
import { invalid } from './calls.ts';
import { Bag, Counts, Folding, SubgraphOfEdges, TreeOfPaths } from './reducers.ts';
import type { Seeded, Source } from './source.ts';

const WRITERS = new Set(['aggregate', 'store', 'group', 'groupCount', 'tree', 'subgraph']);

function fixed(value: Value): SideEffectReducer {
  return { add: () => 0, result: () => value };
}

function starter(key: string, writer: string | undefined, seed: Seeded | undefined): SideEffect['start'] {
  const initial = seed?.initial;
  const unfit = () => invalid(`${writer}('${key}') cannot add to a side effect that is ${typeName(initial ?? null)}.`);
  if (writer === undefined) return () => fixed(initial ?? null);
  if (writer === 'tree') return () => new TreeOfPaths();
  if (writer === 'subgraph') return () => new SubgraphOfEdges();
  if (writer === 'group' || writer === 'groupCount') {
    if (initial !== undefined && !(initial instanceof ValueMap)) throw unfit();
    return () => (writer === 'group' ? fixed(initial ?? new ValueMap()) : new Counts(initial));
  }
  const operator = seed?.operator;
  const collection = isList(initial) || initial instanceof ValueSet ? initial : undefined;
  if (operator?.name === 'assign') return () => new Bag(collection, true);
  if (operator !== undefined && operator.name !== 'addAll') return () => new Folding(initial ?? null, operator);
  if (initial !== undefined && collection === undefined) throw unfit();
  return () => new Bag(collection);
}

/** Side effects belong to the whole query, so a step may read one that only a later step writes. */
export function declareSideEffects(
  source: Source,
  eachInstruction: (visit: (instruction: Instruction) => void) => void,
): ReadonlyMap<string, SideEffect> {
  const writers = new Map<string, string>();
  eachInstruction(({ name, args }) => {
    const key = args.at(-1);
    if (!WRITERS.has(name) || typeof key !== 'string') return;
    const writer = name === 'store' ? 'aggregate' : name;
    const other = writers.get(key) ?? writer;
    if (other !== writer)
      throw invalid(`The side effect '${key}' cannot be written by both ${other}() and ${writer}().`);
    writers.set(key, writer);
  });
  const declared = new Map<string, SideEffect>();
  for (const key of [...source.sideEffects.keys(), ...writers.keys()]) {
    const seed = source.sideEffects.get(key);
    declared.set(key, {
      key,
      start: starter(key, writers.get(key), seed),
      countsLots: seed?.operator?.name === 'assign',
    });
  }
  return declared;
}
