import {
  type Argument,
  ArgumentCollection,
  Bytecode,
  CardinalityValue,
  DateTime,
  dateTimeFromMillis,
  Edge,
  epochMillisOf,
  findToken,
  type Instruction,
  isList,
  Path,
  PredicateCall,
  Property,
  type SettingOverrides,
  StrategyCall,
  Token,
  type Value,
  ValueMap,
  ValueSet,
  Vertex,
  VertexProperty,
} from '@shardwalk/core';
import { parseGremlin } from '@shardwalk/gremlin';
import gremlin from 'gremlin';
import traversals from 'gremlin/lib/process/graph-traversal.js';
import enums from 'gremlin/lib/process/traversal.js';
import strategies from 'gremlin/lib/process/traversal-strategy.js';
import { gremlinLiteral } from '../support/gremlin-literal.ts';
import type { Subject } from './scenario.ts';

const { process: api, structure, driver } = gremlin;

const ENUMS = { T: 't', DT: 'dt', GType: 'gType' };

/** Thrown for a value that JavaScript, and so its driver, has no exact form of. */
class Inexpressible extends Error {}

function call(target, { name, args }: Pick<Instruction, 'name' | 'args'>) {
  const method = [`${name}_`, name].find((spelling) => typeof target[spelling] === 'function');
  if (method === undefined) throw new Inexpressible();
  return target[method](...args.map(toDriver));
}

function pairsOf(items: readonly unknown[]) {
  return items.flatMap((key, i) => (i % 2 === 0 ? [[key, items[i + 1]] as const] : []));
}

function predicate({ name, args }: PredicateCall) {
  if (name === 'and' || name === 'or') return args.map(toDriver).reduce((all, part) => all[name](part));
  // The driver spreads a list into arguments, so that `eq([1])` would arrive as `eq(1)`.
  if (!name.startsWith('with') && args.some((arg, i) => isList(arg) || (i > 0 && arg === null)))
    throw new Inexpressible();
  return call(name in api.P ? api.P : api.TextP, { name, args });
}

function strategy({ name, options }: StrategyCall) {
  if (strategies[name] === undefined) throw new Inexpressible();
  return new strategies[name](Object.fromEntries(Array.from(options, ([key, value]) => [key, toDriver(value)])));
}

function toDriver(argument: Argument) {
  if (typeof argument === 'bigint') throw new Inexpressible();
  if (Object.is(argument, -0) || (Number.isInteger(argument) && argument !== ((argument as number) | 0)))
    throw new Inexpressible();
  if (argument === null || typeof argument !== 'object') return argument;
  if (isList(argument)) return argument.map(toDriver);
  if (argument instanceof ValueSet) return new Set(Array.from(argument, toDriver));
  if (argument instanceof ValueMap) return new Map(Array.from(argument, (pair) => pair.map(toDriver)));
  if (argument instanceof Bytecode) return argument.steps.reduce(call, api.statics);
  if (argument instanceof PredicateCall) return predicate(argument);
  if (argument instanceof StrategyCall) return strategy(argument);
  if (argument instanceof CardinalityValue)
    return traversals.CardinalityValue[argument.cardinality](toDriver(argument.value));
  if (argument instanceof Vertex) return new structure.Vertex(toDriver(argument.id), argument.label);
  if (argument instanceof Edge) {
    return new structure.Edge(
      toDriver(argument.id),
      toDriver(argument.outVertex),
      argument.label,
      toDriver(argument.inVertex),
    );
  }
  if (argument instanceof DateTime && argument.offsetSeconds === 0) return new Date(Number(epochMillisOf(argument)));
  if (argument instanceof ArgumentCollection && argument.type === 'map')
    return new Map(pairsOf(argument.items.map(toDriver)));
  if (argument instanceof Token) {
    const constants = enums[ENUMS[argument.type] ?? argument.type.toLowerCase()];
    const constant = Object.values(constants ?? {}).find((known) => known.elementName === argument.name);
    if (constant !== undefined) return constant;
  }
  throw new Inexpressible();
}

function fromDriver(result): Value {
  if (result === null || typeof result !== 'object') return result;
  if (Array.isArray(result)) return result.map(fromDriver);
  if (result instanceof Set) return new ValueSet(Array.from(result, fromDriver));
  if (result instanceof Map)
    return new ValueMap(Array.from(result, ([key, value]) => [fromDriver(key), fromDriver(value)]));
  if (result instanceof Date) return dateTimeFromMillis(result.getTime());
  if (result instanceof api.EnumValue) return findToken(result.typeName, result.elementName) ?? null;
  if (result instanceof structure.Vertex) return new Vertex(fromDriver(result.id), result.label);
  if (result instanceof structure.Edge) {
    return new Edge(
      fromDriver(result.id),
      result.label,
      fromDriver(result.outV) as Vertex,
      fromDriver(result.inV) as Vertex,
    );
  }
  if (result instanceof structure.VertexProperty)
    return new VertexProperty(fromDriver(result.id), result.key, fromDriver(result.value));
  if (result instanceof structure.Property) return new Property(result.key, fromDriver(result.value));
  if (result instanceof structure.Path) return new Path(result.objects.map(fromDriver), []);
  throw new Error(`The driver gave a result that it could not read: ${JSON.stringify(result)}`);
}

/** Sends each traversal as bytecode built with the stock driver, or as a script where JavaScript cannot express it. */
export function driverSubject(url: string, settings: SettingOverrides): Subject {
  const connection = new driver.DriverRemoteConnection(url);
  const client = new driver.Client(url);
  const options = Object.entries(settings).map(([key, value]) => `.with('${key}', ${gremlinLiteral(value as Value)})`);

  function traversalOf(text: string, parameters: Record<string, Value>) {
    try {
      const { sources, steps } = parseGremlin(text, new Map(Object.entries(parameters)));
      let source = api.AnonymousTraversalSource.traversal().withRemote(connection);
      for (const instruction of sources) {
        source =
          instruction.name === 'withoutStrategies'
            ? source.withoutStrategies(...instruction.args.map((arg) => toDriver(arg).constructor))
            : call(source, instruction);
      }
      return steps.reduce(call, source);
    } catch {
      // This includes what the driver itself refuses, where the scenario expects the server's error.
      return undefined;
    }
  }

  return {
    exactTypes: false,
    async query(given, parameters) {
      const text = given.trim().replace(/^g\b/, `g${options.join('')}`);
      const variables = Object.entries(parameters).map(([name, value]) => `${name} = ${gremlinLiteral(value)}\n`);
      const results =
        (await traversalOf(text, parameters)?.toList()) ?? (await client.submit(variables.join('') + text)).toArray();
      return results.map(fromDriver);
    },
    async close() {
      await Promise.all([connection.close(), client.close()]);
    },
  };
}
