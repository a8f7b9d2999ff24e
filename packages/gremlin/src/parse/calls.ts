import { randomUUID } from 'node:crypto';
import {
  type Argument,
  ArgumentCollection,
  Bytecode,
  CardinalityValue,
  dateTimeFromMillis,
  isList,
  isPlainValue,
  PredicateCall,
  parseUuid,
  ShardwalkError,
  StrategyCall,
  type Uuid,
  ValueMap,
  Vertex,
} from '@shardwalk/core';
import { asDate } from '../functions/conversions.ts';
import { PREDICATE_NAMES } from '../functions/predicates.ts';
import { classConstant, hasConstants } from './constants.ts';
import { ClassName, invalid, type Operand, RootTraversal } from './operands.ts';

/** Calls that give something new each time. */
export const VOLATILE_CALLS: readonly string[] = ['datetime', 'DateTime', 'Date', 'UUID', 'randomUUID'];

const CLASSES = new Set([
  '__',
  'P',
  'TextP',
  'Text',
  'Geo',
  'UUID',
  'graph',
  'VertexProperty',
  'SackFunctions',
  'Lambda',
]);

/** JanusGraph's predicates on whole strings have exact counterparts. Its others need a search engine. */
const WHOLE_TEXT_PREDICATE = /^text(Not)?(Prefix|Regex)$/;
const SEARCH_PREDICATE = /^(?:text|geo)[A-Z]/;

function janusGraphPredicate(name: string, args: readonly Argument[]): PredicateCall | undefined {
  if (!SEARCH_PREDICATE.test(name)) return undefined;
  const [, negated, kind] = WHOLE_TEXT_PREDICATE.exec(name) ?? [];
  if (kind === undefined) {
    throw new ShardwalkError(
      'UNSUPPORTED',
      `JanusGraph's ${name}() is not supported. TextP has containing() and regex()`,
    );
  }
  const whole = args.map((pattern) => (typeof pattern === 'string' ? `^(?:${pattern})$` : pattern));
  const call = kind === 'Prefix' ? new PredicateCall('startingWith', args) : new PredicateCall('regex', whole);
  return negated ? new PredicateCall('not', [call]) : call;
}

export function emptySource(): RootTraversal {
  return new RootTraversal(new Bytecode([], []));
}

export function isClassName(name: string): boolean {
  return CLASSES.has(name) || hasConstants(name);
}

function pairsOf(map: Argument): (readonly [Argument, Argument])[] | undefined {
  if (map instanceof ValueMap) return [...map];
  if (!(map instanceof ArgumentCollection) || map.type !== 'map') return undefined;
  return map.items.flatMap((key, i) => (i % 2 === 0 ? [[key, map.items[i + 1]] as const] : []));
}

export function strategy(name: string, args: readonly Argument[]): StrategyCall {
  // Java code passes the seed by position.
  if (name === 'SeedStrategy' && args.length === 1 && pairsOf(args[0]) === undefined) {
    return new StrategyCall(name, new Map([['seed', args[0]]]));
  }
  const pairs = args.length === 0 ? [] : pairsOf(args[0]);
  if (pairs === undefined || args.length > 1) throw invalid(`${name} takes named options, as in ${name}(key: value)`);
  return new StrategyCall(name, new Map(pairs.map(([key, value]) => [String(key), value])));
}

/** Follows Java's builders: `PartitionStrategy.build().partitionKey('p').create()`. */
export function strategyMember(call: StrategyCall, name: string, args: readonly Argument[] = []): StrategyCall {
  if (['instance', 'build', 'create', 'class'].includes(name)) return call;
  const [first = true] = args;
  const takesList = name === 'readPartitions' || name === 'productiveKeys';
  const value = takesList && (typeof first === 'string' || isList(first)) ? args.filter(isPlainValue).flat() : first;
  return new StrategyCall(call.name, new Map(call.options).set(name, value));
}

export function predicateMember(call: PredicateCall, name: string, args: readonly Argument[]): PredicateCall {
  if (name === 'negate' && args.length === 0) return new PredicateCall('not', [call]);
  if ((name !== 'and' && name !== 'or') || args.length !== 1) throw invalid(`A predicate has no method ${name}()`);
  return new PredicateCall(name, call.name === name ? [...call.args, ...args] : [call, ...args]);
}

function uuid([text = randomUUID()]: readonly Argument[]): Uuid {
  const parsed = typeof text === 'string' ? parseUuid(text) : undefined;
  if (parsed === undefined) throw invalid('UUID() takes text in the form 8-4-4-4-12');
  return parsed;
}

function cardinalityValue(name: string, args: readonly Argument[]): CardinalityValue | undefined {
  if (name !== 'single' && name !== 'list' && name !== 'set') return undefined;
  if (args.length !== 1 || !isPlainValue(args[0])) throw invalid(`${name}() takes one value`);
  return new CardinalityValue(name, args[0]);
}

function vertex([id, label = 'vertex']: readonly Argument[]): Vertex {
  if (id === undefined || !isPlainValue(id) || typeof label !== 'string')
    throw invalid('Vertex() takes an id and a label');
  return new Vertex(id, label);
}

/** A call with nothing before it. Undefined means that it starts an anonymous traversal. */
export function bareCall(name: string, args: readonly Argument[]): Operand | undefined {
  if (PREDICATE_NAMES.has(name)) {
    return name === 'not' && !(args[0] instanceof PredicateCall) ? undefined : new PredicateCall(name, args);
  }
  switch (name) {
    case 'datetime':
    case 'DateTime':
    case 'Date': {
      const [given = dateTimeFromMillis(Date.now())] = args;
      return asDate(isPlainValue(given) ? given : null);
    }
    case 'UUID':
      return uuid(args);
    case 'Vertex':
    case 'ReferenceVertex':
      return vertex(args);
  }
  if (name.endsWith('Strategy')) return strategy(name, args);
  return cardinalityValue(name, args) ?? janusGraphPredicate(name, args);
}

function classCall(owner: string, name: string, args: readonly Argument[]): Operand | undefined {
  switch (owner) {
    case 'P':
    case 'TextP':
      return PREDICATE_NAMES.has(name) ? new PredicateCall(name, args) : undefined;
    case 'Text':
    case 'Geo':
      return janusGraphPredicate(name, args);
    case 'UUID':
      return name === 'randomUUID' || name === 'fromString' ? uuid(args) : undefined;
    case 'Cardinality':
      return cardinalityValue(name, args);
    case 'traversal()':
      return name === 'with' || name === 'withEmbedded' ? emptySource() : undefined;
    case 'Lambda':
      throw new ShardwalkError('UNSUPPORTED', 'Lambdas are not supported');
    case 'graph':
      if (name === 'traversal') return emptySource();
      throw new ShardwalkError(
        'UNSUPPORTED',
        `graph.${name}() is not supported. Change data through g, and the schema with 'shardwalk schema apply'`,
      );
    default:
      return undefined;
  }
}

export function classMember({ name: owner }: ClassName, name: string, args: readonly Argument[] | undefined): Operand {
  const nested = hasConstants(name) ? new ClassName(name) : undefined;
  const member = args === undefined ? (classConstant(owner, name) ?? nested) : classCall(owner, name, args);
  if (member === undefined) throw invalid(`${owner} has no ${args === undefined ? name : `${name}()`}`);
  return member;
}
