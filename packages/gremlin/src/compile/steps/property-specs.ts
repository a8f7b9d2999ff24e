import {
  type Argument,
  CardinalityValue,
  type Instruction,
  Property,
  Token,
  typeName,
  type Value,
} from '@shardwalk/core';
import type { Cardinality, PropertyWrite } from '@shardwalk/engine';
import { failure, misuse } from '../../functions/arguments.ts';
import { type Pairs, pairsOf, pairUp } from '../arguments.ts';
import { invalid, isToken } from '../calls.ts';
import type { Getter, Operands } from '../modulators.ts';
import type { Translator } from '../translator.ts';

export const ID = Token.of('T', 'id');
export const LABEL = Token.of('T', 'label');

/** One property that a `property()` call sets. Keys and values may be traversals. */
export interface PropertySpec {
  readonly key: Argument;
  readonly value: Argument;
  readonly cardinality?: Cardinality;
  readonly meta: Pairs;
}

export function specOf(key: Argument, value: Argument, cardinality?: Cardinality, meta: Pairs = []): PropertySpec {
  if (value instanceof CardinalityValue) return { key, value: value.value, cardinality: value.cardinality, meta };
  return { key, value, cardinality, meta };
}

export function propertySpecs({ args }: Instruction, translator: Translator): PropertySpec[] {
  const cardinality = isToken(args[0], 'Cardinality') ? (args[0].name as Cardinality) : undefined;
  const rest = cardinality === undefined ? args : args.slice(1);
  const pairs = rest.length === 1 ? (rest[0] === null ? [] : pairsOf(rest[0])) : undefined;
  if (pairs === undefined && (rest.length === 0 || rest.length % 2 === 1)) {
    throw misuse('property', 'a map, or a key and a value with any further pairs');
  }
  const specs = pairs?.map(([key, value]) => specOf(key, value, cardinality)) ?? [
    specOf(rest[0], rest[1], cardinality, pairUp(rest.slice(2))),
  ];
  for (const { key, value, meta } of specs) {
    if (isToken(key, 'T') && value === null) throw invalid('Value of T cannot be null.');
    for (const used of [key, ...meta.map(([metaKey]) => metaKey)]) verifyKey(used, translator);
  }
  return specs;
}

export function verifyKey(key: Argument, translator: Translator): void {
  const { reservedKeys } = translator.strategies;
  if (typeof key !== 'string' || !reservedKeys?.keys.includes(key)) return;
  translator.verify(
    reservedKeys,
    `The provided traversal contains a step that is setting a property key to a reserved word: ${key}.`,
  );
}

export function requireName(what: 'Property key' | 'Label', name: Value): string {
  if (isToken(name, 'T')) throw failure(`T.${name.name} is immutable on existing elements.`);
  if (typeof name !== 'string') throw failure(`${what} must be a string, not ${typeName(name)}.`);
  if (name === '') throw failure(`${what} can not be empty.`);
  if (name.startsWith('~')) throw failure(`${what} can not be a hidden key: ${name}.`);
  return name;
}

export function writeOf(
  { key, value, cardinality, meta }: PropertySpec,
  operands: Operands,
  translator: Translator,
): Getter<PropertyWrite> {
  const { partition } = translator.strategies;
  const allMeta: Pairs = partition?.includeMetaProperties ? [...meta, [partition.key, partition.write]] : meta;
  const getKey = operands.add(key);
  const getValue = operands.add(value);
  const idArgument = allMeta.find(([metaKey]) => metaKey === ID)?.[1];
  const getId = idArgument === undefined ? undefined : operands.add(idArgument);
  const getMeta = allMeta.filter(([metaKey]) => metaKey !== ID).map((pair) => pair.map((part) => operands.add(part)));
  return (all) => ({
    key: requireName('Property key', getKey(all)),
    value: getValue(all),
    cardinality,
    id: getId?.(all),
    meta:
      getMeta.length === 0
        ? undefined
        : getMeta.map(([name, held]) => new Property(requireName('Property key', name(all)), held(all))),
  });
}

export function requireWritable({ name }: Instruction, { strategies }: Pick<Translator, 'strategies'>): void {
  if (strategies.readOnly)
    throw invalid(`The provided traversal has a mutating step and thus is not read only: ${name}().`);
}
