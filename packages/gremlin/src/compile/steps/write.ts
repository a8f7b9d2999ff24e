import { randomUUID } from 'node:crypto';
import { type Argument, Bytecode, Property, type Value, Vertex, valueText } from '@shardwalk/core';
import type { Cell, Plan, PropertyWrite, Step } from '@shardwalk/engine';
import { failure, misuse } from '../../functions/arguments.ts';
import { noArguments, soleValue } from '../arguments.ts';
import { type Call, invalid, isToken, located, modulatorsOf } from '../calls.ts';
import { type Getter, Operands } from '../modulators.ts';
import type { Site, StepCompilers, Translator } from '../translator.ts';
import { inSubgraph } from '../visibility.ts';
import {
  ID,
  LABEL,
  type PropertySpec,
  propertySpecs,
  requireName,
  requireWritable,
  specOf,
  writeOf,
} from './property-specs.ts';
import { selectKey } from './select.ts';

/** Properties that go into one write each see the element as it was before all of them, so traversals stand alone. */
function setProperties(call: Call, specs: readonly PropertySpec[], translator: Translator): Plan {
  return specs.map((spec): Step => {
    if (isToken(spec.key, 'T')) throw invalid(`T.${spec.key.name} is immutable on existing elements.`);
    const operands = new Operands(call, translator);
    const write = writeOf(spec, operands, translator);
    const keys = typeof spec.key === 'string' ? [spec.key] : undefined;
    return { kind: 'setProperties', keys, children: operands.children, writes: (_, all) => [write(all)] };
  });
}

interface Drafting {
  readonly operands: Operands;
  readonly parts: Getter<{ id: Value | undefined; label: string; properties: PropertyWrite[] }>;
}

/** The id, label and properties that an element is made with. */
function drafting(call: Call, specs: readonly PropertySpec[], fallbackLabel: string, translator: Translator): Drafting {
  requireWritable(call, translator);
  const tokenValue = (token: Argument, given: readonly Argument[]) => {
    const values = [...given, ...specs.filter(({ key }) => key === token).map(({ value }) => value)];
    if (values.length > 1) throw invalid(`${valueText(token as Value)} has already been set and cannot be overridden.`);
    return values.at(0);
  };
  if (call.args[0] === null) throw invalid(`The label of ${call.name}() cannot be null.`);
  const operands = new Operands(call, translator);
  const label = operands.add(tokenValue(LABEL, call.args) ?? fallbackLabel);
  const idArgument = tokenValue(ID, []);
  const id = idArgument === undefined ? undefined : operands.add(idArgument);
  const writes = specs
    .filter(({ key }) => key !== ID && key !== LABEL)
    .map((spec) => writeOf(spec, operands, translator));
  const { partition, idKey } = translator.strategies;
  if (partition !== undefined) writes.push(() => ({ key: partition.key, value: partition.write }));
  if (idKey !== undefined && !specs.some(({ key }) => key === idKey)) {
    writes.push((all) => ({ key: idKey, value: id?.(all) ?? randomUUID() }));
  }
  return {
    operands,
    parts: (all) => ({
      id: idKey === undefined ? id?.(all) : undefined,
      label: requireName('Label', label(all)),
      properties: writes.map((write) => write(all)),
    }),
  };
}

function specsAfter(call: Call, translator: Translator): PropertySpec[] {
  return modulatorsOf(call, 'property').flatMap((property) =>
    located(property, () => propertySpecs(property, translator)),
  );
}

function addV(call: Call, translator: Translator): Plan {
  const specs = specsAfter(call, translator);
  // A property with a cardinality or meta-properties is set afterwards, and its traversals start from the new vertex.
  const isInitial = ({ key, cardinality, meta }: PropertySpec) =>
    meta.length === 0 && (cardinality === undefined || typeof key !== 'string');
  const { operands, parts } = drafting(call, specs.filter(isInitial), 'vertex', translator);
  const later = specs.filter((spec) => !isInitial(spec));
  return [
    { kind: 'addVertex', children: operands.children, draft: (_, all) => parts(all) },
    ...(later.length === 0 ? [] : call.labels.map((label) => translator.label(label))),
    ...setProperties(call, later, translator),
    ...inSubgraph('vertices', translator),
  ];
}

function edgeEnd(call: Call, end: 'from' | 'to', operands: Operands, translator: Translator, { isStart }: Site) {
  const given = modulatorsOf(call, end).at(-1);
  if (given === undefined && isStart) throw invalid(`addE() at the start of a traversal needs ${end}().`);
  if (given === undefined) return (current: Value): Value => current;
  const [argument] = given.args;
  const isFound = typeof argument === 'string' || argument instanceof Bytecode;
  const get: Getter<Cell> = !isFound
    ? operands.add(soleValue(given))
    : operands.addPlan(typeof argument === 'string' ? [selectKey(argument, translator)] : translator.child(argument));
  return (_: Value, all: readonly Cell[]): Value => {
    const vertex = get(all);
    if (vertex === undefined)
      throw failure(`addE() failed because the ${end}() traversal (which should give a Vertex) gave nothing.`);
    return vertex instanceof Vertex ? vertex.id : vertex;
  };
}

export function edgeProperties(writes: readonly PropertyWrite[]): Property[] {
  return writes.map(({ key, value }) => new Property(key, value));
}

function addE(call: Call, translator: Translator, site: Site): Plan {
  if (call.args.length !== 1) throw misuse('addE', 'a label');
  const specs = specsAfter(call, translator);
  for (const { cardinality = 'single', key } of specs) {
    if (cardinality === 'single') continue;
    throw invalid(
      `Multi-property cardinality of [${cardinality}] can only be set for a Vertex but is being used for addE() with key: ${key}.`,
    );
  }
  const { operands, parts } = drafting(
    call,
    specs.map(({ key, value }) => specOf(key, value)),
    'edge',
    translator,
  );
  const [from, to] = (['from', 'to'] as const).map((end) => edgeEnd(call, end, operands, translator, site));
  const step: Step = {
    kind: 'addEdge',
    children: operands.children,
    draft(current, all) {
      const { id, label, properties } = parts(all);
      return { id, label, properties: edgeProperties(properties), from: from(current, all), to: to(current, all) };
    },
    missingEnd: ({ label }, end) =>
      `The value given to addE(${label}).${end}() must resolve to a Vertex or the ID of a Vertex present in the graph.`,
  };
  return [step, ...inSubgraph('edges', translator)];
}

export const writeSteps: StepCompilers = {
  addV: { takes: ['property'], compile: addV },
  addE: { takes: ['property', 'from', 'to'], compile: addE },
  property(call, translator) {
    requireWritable(call, translator);
    return setProperties(call, propertySpecs(call, translator), translator);
  },
  drop(call, translator) {
    noArguments(call);
    requireWritable(call, translator);
    return [{ kind: 'drop', remembers: translator.depth > 0 }];
  },
};
