import { randomBytes } from 'node:crypto';
import { ShardwalkError, Uuid, type Value, ValueMap } from '@shardwalk/core';
import { isUnknown, MemoryAccount, MemoryBudget, sizeOfValue } from '@shardwalk/engine';
import { requireDataset } from '../bind/names.ts';
import type { DatasetEntry } from '../catalog/entries.ts';
import { conformed } from '../catalog/types.ts';
import { typeNameOf } from '../functions/types.ts';
import type { Delete, Expression, Insert, Name } from '../syntax/ast.ts';
import { fieldAt, itemsOf } from '../values/comparison.ts';
import type { Session } from './context.ts';
import { planOf, resultsOf } from './queries.ts';

const WRITTEN_AT_ONCE = 4096;
let lastStamp = 0n;

/** Version 7: they ascend, so documents keep the order in which one router inserted them. */
function newUuid(): Uuid {
  const now = BigInt(Date.now()) << 12n;
  lastStamp = now > lastStamp ? now : lastStamp + 1n;
  const stamp = lastStamp.toString(16).padStart(15, '0');
  const random = randomBytes(8);
  random[0] = 0x80 | (random[0] & 0x3f);
  const tail = random.toString('hex');
  return new Uuid(
    `${stamp.slice(0, 8)}-${stamp.slice(8, 12)}-7${stamp.slice(12)}-${tail.slice(0, 4)}-${tail.slice(4)}`,
  );
}

function documentFor({ name, layout, type, generated }: DatasetEntry, value: Value): ValueMap {
  const where = `A document for dataset ${name}`;
  if (!(value instanceof ValueMap))
    throw new ShardwalkError('INVALID', `${where} must be an object, not of type ${typeNameOf(value)}`);
  const [[keyName]] = layout.fields;
  const keyed = generated && !value.has(keyName) ? new ValueMap([[keyName, newUuid()], ...value]) : value;
  const document = type === undefined ? keyed : (conformed(keyed, type, where) as ValueMap);
  for (const path of layout.fields) {
    const key = fieldAt(document, path);
    if (isUnknown(key) || Number.isNaN(key) || ['array', 'object'].includes(typeNameOf(key))) {
      throw new ShardwalkError(
        'CONSTRAINT',
        `${where} needs a scalar in its primary key ${path.join('.')}, but that is ${typeNameOf(key)}`,
      );
    }
  }
  return document;
}

/** Everything is read before anything is written, so that a statement never meets its own changes. */
async function gather(session: Session, expression: Expression): Promise<Value[]> {
  const memory = new MemoryAccount(
    new MemoryBudget(session.settings.get('query.memory-budget')),
    () => 'the documents to write',
  );
  const values: Value[] = [];
  for await (const batch of resultsOf(session, await planOf(session, expression))) {
    memory.charge(sizeOfValue(batch));
    for (const value of batch) values.push(value);
  }
  return values;
}

/** `FROM source variable WHERE where SELECT VALUE select` */
function queryOver(source: Expression, variable: Name, where: Expression | undefined, select: Expression): Expression {
  const { at } = source;
  const from = [
    { kind: 'collection', at, source, variable, position: undefined, optional: false, on: undefined },
  ] as const;
  const block = {
    kind: 'block',
    at,
    from,
    lets: [],
    where,
    groupBy: undefined,
    groupLets: [],
    having: undefined,
    distinct: false,
    select,
  } as const;
  return {
    kind: 'query',
    at,
    query: { kind: 'query', at, with: [], blocks: [block], orderBy: [], limit: undefined, offset: undefined },
  };
}

export async function* insert(session: Session, command: Insert): AsyncIterable<readonly Value[]> {
  const { at, source, variable, returning } = command;
  const dataset = requireDataset(session.newBinder(), command.dataset, session.scope);
  const results = await gather(session, source);
  const values = (source.kind !== 'query' && results.length === 1 && itemsOf(results[0])) || results;
  const documents = values.map((value) => documentFor(dataset, value));
  for (let start = 0; start < documents.length; start += WRITTEN_AT_ONCE) {
    await session.context.documents.put(
      dataset.layout,
      documents.slice(start, start + WRITTEN_AT_ONCE),
      command.replace,
    );
  }
  if (returning === undefined) return;
  yield* resultsOf(
    session,
    await planOf(session, queryOver({ kind: 'literal', at, value: documents }, variable, undefined, returning)),
  );
}

export async function remove(session: Session, { at, dataset: name, variable, where }: Delete): Promise<void> {
  const dataset = requireDataset(session.newBinder(), name, session.scope);
  const { layout } = dataset;
  const source: Expression = {
    kind: 'field',
    at,
    of: { kind: 'identifier', at, name: dataset.dataverse },
    name: dataset.name,
  };
  const keyFields = new Set([layout, ...layout.indexes].flatMap(({ fields }) => fields.map(([first]) => first)));
  const fields = [...keyFields].map((field): [Expression, Expression] => [
    { kind: 'literal', at, value: field },
    { kind: 'field', at, of: { kind: 'identifier', at, name: variable.text }, name: field },
  ]);
  const documents = await gather(session, queryOver(source, variable, where, { kind: 'object', at, fields }));
  session.context.documents.delete(layout, documents as ValueMap[]);
}
