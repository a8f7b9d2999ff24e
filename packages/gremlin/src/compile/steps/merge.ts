import {
  type Argument,
  Bytecode,
  CardinalityValue,
  type Token,
  type Value,
  ValueMap,
  Vertex,
  VertexRef,
} from '@shardwalk/core';
import { type Cardinality, type Cell, type Plan, type Step, shownValue } from '@shardwalk/engine';
import { failure, misuse } from '../../functions/arguments.ts';
import { valueArgument } from '../arguments.ts';
import { type Call, invalid, isToken, modulatorsOf } from '../calls.ts';
import { type Getter, Operands } from '../modulators.ts';
import type { StepCompilers, Translator } from '../translator.ts';
import { combined, criteriaOf, IN, type MergeMap, mergeMapOf, OUT, tokenOf, writesOf } from './merge-maps.ts';
import { ID, LABEL, requireWritable, verifyKey } from './property-specs.ts';
import { edgeProperties } from './write.ts';

/*
 * A merge is `coalesce(find.onMatch, create)`. The rules see that it reads what it writes, so rows go through one at a
 * time, while their searches are fetched ahead together.
 */

/** Makes a map available to one step, among that step's operands. */
type MapSource = (operands: Operands) => Getter<MergeMap>;

interface Option {
  readonly argument: Argument;
  readonly cardinality?: Cardinality;
}

function optionsOf(call: Call): ReadonlyMap<string, Option> {
  const allowed = call.name === 'mergeV' ? ['onCreate', 'onMatch'] : ['onCreate', 'onMatch', 'outV', 'inV'];
  const options = modulatorsOf(call, 'option').map(
    ({ args: [token, argument = null, cardinality] }): [string, Option] => {
      if (!isToken(token, 'Merge') || !allowed.includes(token.name))
        throw misuse(`${call.name}().option`, allowed.join(', '));
      if (cardinality === undefined) return [token.name, { argument }];
      if (call.name === 'mergeV' && isToken(cardinality, 'Cardinality'))
        return [token.name, { argument, cardinality: cardinality.name as Cardinality }];
      throw invalid('option() with the Cardinality argument can only be used following mergeV().');
    },
  );
  return new Map(options);
}

function constantMap(use: string, { argument, cardinality }: Option, translator: Translator): MergeMap {
  const map = mergeMapOf(use, argument);
  for (const [key, value] of [...map]) {
    verifyKey(key, translator);
    if (cardinality === undefined || typeof key !== 'string' || value instanceof CardinalityValue) continue;
    map.set(key, new CardinalityValue(cardinality, value));
  }
  return map;
}

function mapSource(use: string, option: Option, translator: Translator): MapSource {
  if (!(option.argument instanceof Bytecode)) {
    const map = constantMap(use, option, translator);
    return () => () => map;
  }
  return (operands) => {
    const get = operands.add(option.argument);
    return (all) => mergeMapOf(use, get(all));
  };
}

/** The search map. If a traversal gives it, it is run once and kept in a slot, for both the search and the creation. */
function searchSource(call: Call, translator: Translator): { before: Plan; source: MapSource } {
  if (call.args.length > 1) throw misuse(call.name, 'a map or a traversal');
  const argument = call.args.length === 0 ? new Bytecode([], []) : call.args[0];
  if (!(argument instanceof Bytecode)) return { before: [], source: mapSource(call.name, { argument }, translator) };
  const given = new Operands(call, translator);
  const get = given.add(argument);
  const slot = translator.newSlot();
  const evaluate: Step = {
    kind: 'compute',
    name: 'searchMap()',
    children: given.children,
    apply: (_, all) => get(all),
  };
  return {
    before: [{ kind: 'assign', name: 'remember(search)', slot, children: [[evaluate]] }],
    source(operands) {
      const recalled = operands.addPlan([{ kind: 'recall', name: 'recall(search)', slot }]);
      return (all) => mergeMapOf(call.name, recalled(all) ?? null);
    },
  };
}

/** The vertex of `option(outV, …)` or `option(inV, …)`, which gives a vertex or a map to find one by. */
function endPlan(call: Call, argument: Argument, translator: Translator): Plan {
  const given: Step =
    argument instanceof Bytecode
      ? { kind: 'map', children: [translator.child(argument)] }
      : { kind: 'constant', value: valueArgument(call, argument) };
  const isMap: Step = { kind: 'check', name: 'isMap()', passes: (value) => value instanceof ValueMap };
  const find: Step = {
    kind: 'find',
    on: 'vertex',
    children: [],
    criteria: (map) => criteriaOf(mergeMapOf('mergeV', map)),
  };
  const route = (choice: Cell) => [choice === undefined ? 1 : 0];
  return [given, { kind: 'branch', name: 'choose', children: [[isMap], [find], []], route }];
}

function endGetter(
  call: Call,
  direction: Token,
  options: ReadonlyMap<string, Option>,
  operands: Operands,
  translator: Translator,
) {
  const name = direction === OUT ? 'outV' : 'inV';
  const option = options.get(name);
  const get = option && operands.addPlan(endPlan(call, option.argument, translator));
  return (map: MergeMap, all: readonly Cell[]): Value | undefined => {
    const end = tokenOf(map, direction);
    if (!isToken(end, 'Merge')) return end;
    if (get === undefined) throw failure(`option(${name}) must be specified if it is used for ${direction.name}.`);
    const vertex = get(all);
    if (vertex instanceof Vertex) return vertex.id;
    if (vertex instanceof VertexRef) return vertex;
    throw failure(
      `Vertex could not be resolved from mergeE: option(${name}) gave ${vertex === undefined ? 'nothing' : shownValue(vertex)}.`,
    );
  };
}

function merge(call: Call, translator: Translator): Plan {
  requireWritable(call, translator);
  const name = call.name as 'mergeV' | 'mergeE';
  const options = optionsOf(call);
  const { before, source } = searchSource(call, translator);
  const { partition } = translator.strategies;
  const inPartition = (map: MergeMap): MergeMap =>
    partition ? new ValueMap([...map, [partition.key, partition.write]]) : map;
  const begin = () => {
    const operands = new Operands(call, translator);
    const search = source(operands);
    const [from, to] = [OUT, IN].map((direction) => endGetter(call, direction, options, operands, translator));
    return { operands, from, to, search: (all: readonly Cell[]) => inPartition(search(all)) };
  };

  const finding = begin();
  const found: Step[] = [
    {
      kind: 'find',
      on: name === 'mergeV' ? 'vertex' : 'edge',
      children: finding.operands.children,
      criteria(_, all) {
        const map = finding.search(all);
        return { ...criteriaOf(map), from: finding.from(map, all), to: finding.to(map, all) };
      },
    },
  ];
  const onMatch = options.get('onMatch');
  if (onMatch !== undefined) {
    const operands = new Operands(call, translator);
    const changes = mapSource('onMatch', onMatch, translator)(operands);
    found.push({ kind: 'setProperties', children: operands.children, writes: (_, all) => writesOf(changes(all)) });
  }

  const { operands, search, from, to } = begin();
  const onCreate = options.get('onCreate') ?? { argument: null };
  const additions = mapSource(name, onCreate, translator)(operands);
  const mapOf = (all: readonly Cell[]) => combined(search(all), additions(all));
  if (before.length === 0 && !(onCreate.argument instanceof Bytecode)) mapOf([]);
  const create: Step =
    name === 'mergeV'
      ? { kind: 'addVertex', children: operands.children, draft: (_, all) => elementOf(mapOf(all), 'vertex') }
      : {
          kind: 'addEdge',
          children: operands.children,
          draft: (_, all) => edgeOf(mapOf(all), (map) => [from(map, all), to(map, all)]),
          missingEnd: (draft, end) => `Vertex id could not be resolved from mergeE: ${shownValue(draft[end])}.`,
        };
  return [...before, { kind: 'coalesce', name, takes: 'values', children: [found, [create]] }];
}

function elementOf(map: MergeMap, fallbackLabel: string) {
  return { id: tokenOf(map, ID), label: (tokenOf(map, LABEL) ?? fallbackLabel) as string, properties: writesOf(map) };
}

function edgeOf(map: MergeMap, endsOf: (map: MergeMap) => Cell[]) {
  const [from, to] = endsOf(map);
  if (from === undefined) throw failure('Out Vertex not specified in onCreate - edge cannot be created.');
  if (to === undefined) throw failure('In Vertex not specified in onCreate - edge cannot be created.');
  const { id, label, properties } = elementOf(map, 'edge');
  return { id, label, properties: edgeProperties(properties), from, to };
}

export const mergeSteps: StepCompilers = {
  mergeV: { takes: ['option'], compile: merge },
  mergeE: { takes: ['option'], compile: merge },
};
