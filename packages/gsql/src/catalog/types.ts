import { double, isNumeric, ShardwalkError, toDouble, type Value, ValueMap } from '@shardwalk/core';
import { isUnknown } from '@shardwalk/engine';
import { errorAt } from '../errors.ts';
import { typeNameOf } from '../functions/types.ts';
import type { TypeSyntax } from '../syntax/ast.ts';
import { itemsOf } from '../values/comparison.ts';
import type { Catalog } from './catalog.ts';
import { keyOfEntry, type TypeDefinition } from './entries.ts';

/** The names that a type may be written with, by the name of the type that they stand for. */
const PRIMITIVES: Readonly<Record<string, readonly string[]>> = {
  bigint: ['bigint', 'int', 'integer', 'smallint', 'tinyint', 'int64', 'int32', 'int16', 'int8'],
  double: ['double', 'float'],
  datetime: ['datetime', 'date'],
  string: ['string'],
  boolean: ['boolean'],
  uuid: ['uuid'],
  duration: ['duration'],
  binary: ['binary'],
  any: ['any'],
};
const MAX_TYPE_CHARS = 256 * 1024;

/** Writes out the named types, and adds their keys to `uses`. */
export function resolveType(
  syntax: TypeSyntax,
  catalog: Catalog,
  dataverse: string,
  uses: Set<string>,
): TypeDefinition {
  let chars = 0;
  const resolve = (part: TypeSyntax): TypeDefinition => {
    if (part.kind === 'array') return { kind: 'array', item: resolve(part.item) };
    if (part.kind === 'object') {
      const names = new Set<string>();
      const fields = part.fields.map(({ name, type, optional }) => {
        if (names.size === names.add(name.text).size)
          throw errorAt(name.at, `The type has two fields named ${name.text}`);
        return { name: name.text, type: resolve(type), optional };
      });
      return { kind: 'object', closed: part.closed, fields };
    }
    const { at, name } = part.name;
    const entry = catalog.find('type', part.name.dataverse ?? dataverse, name);
    if (entry === undefined) {
      const primitive = Object.keys(PRIMITIVES).find((own) => PRIMITIVES[own].includes(name.toLowerCase()));
      if (primitive === undefined || part.name.dataverse !== undefined)
        throw errorAt(at, `Type ${name} does not exist`, 'NOT_FOUND');
      return { kind: 'primitive', name: primitive };
    }
    chars += JSON.stringify(entry.type).length;
    if (chars > MAX_TYPE_CHARS) throw errorAt(at, 'The type is too large, with its named parts written out', 'LIMIT');
    uses.add(keyOfEntry(entry));
    return entry.type;
  };
  return resolve(syntax);
}

/** The value as the type has it: an integer becomes a double where one is due. `where` names it in errors. */
export function conformed(value: Value, type: TypeDefinition, where: string): Value {
  const mismatch = (problem: string): ShardwalkError => new ShardwalkError('CONSTRAINT', `${where} ${problem}`);
  const expected = type.kind === 'primitive' ? type.name : type.kind;
  if (expected === 'double' && isNumeric(value)) return double(toDouble(value));
  if (expected !== 'any' && expected !== typeNameOf(value))
    throw mismatch(`must be of type ${expected}, not ${typeNameOf(value)}`);
  if (type.kind === 'array')
    return (itemsOf(value) ?? []).map((item) => conformed(item, type.item, `An item of ${where}`));
  if (type.kind === 'primitive' || !(value instanceof ValueMap)) return value;
  const made = new ValueMap(value);
  for (const { name, type: own, optional } of type.fields) {
    const field = value.get(name);
    if (!isUnknown(field)) made.set(name, conformed(field, own, `The field ${name}`));
    else if (!optional) throw mismatch(`lacks the required field ${name}`);
  }
  const extra = type.closed
    ? value.keys().find((name) => !type.fields.some((field) => field.name === name))
    : undefined;
  if (extra !== undefined) throw mismatch(`has the field ${extra}, which its closed type does not allow`);
  return made;
}
