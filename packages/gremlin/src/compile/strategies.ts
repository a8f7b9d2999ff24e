import {
  type Argument,
  Bytecode,
  isNumeric,
  isPlainValue,
  ShardwalkError,
  type StrategyCall,
  toBigInt,
  type Value,
} from '@shardwalk/core';
import { unfolded } from '@shardwalk/engine';
import { invalid } from './calls.ts';

export interface SubgraphRules {
  readonly vertices?: Bytecode;
  readonly edges?: Bytecode;
  readonly vertexProperties?: Bytecode;
  readonly checkAdjacentVertices: boolean;
}

export interface PartitionRules {
  readonly key: string;
  readonly write: Value;
  readonly read: readonly Value[];
  readonly includeMetaProperties: boolean;
}

export interface Verification {
  readonly throws: boolean;
  readonly warns: boolean;
}

/** The strategies that change what a traversal means. */
export interface Strategies {
  subgraph?: SubgraphRules;
  partition?: PartitionRules;
  seed?: bigint;
  readOnly?: boolean;
  /** A `by()` without a result gives null, except for these keys. */
  productiveBy?: { readonly exceptKeys: readonly Value[] };
  edgeLabels?: Verification;
  reservedKeys?: Verification & { readonly keys: readonly Value[] };
  /** The property that stands in for ids. */
  idKey?: string;
  /** Results carry only ids and labels. */
  references?: boolean;
}

/** These tune TinkerPop's own engine, or concern lambdas and GraphComputer, which Shardwalk refuses anyway. */
const WITHOUT_EFFECT = new Set(
  `AdjacentToIncident ByModulatorOptimization ComputerFinalization ComputerVerification Connective Count EarlyLimit
  FilterRanking GraphFilter GValueReduction HaltedTraverser IdentityRemoval IncidentToAdjacent InlineFilter
  LambdaRestriction LazyBarrier MatchAlgorithm MatchPredicate MessagePassingReduction Options OrderLimit PathProcessor
  PathRetraction Profile RepeatUnroll Requirements StandardVerification VertexProgram VertexProgramRestriction`
    .split(/\s+/)
    .map((name) => `${name}Strategy`),
);

function option<Type extends Argument>(
  { name, options }: StrategyCall,
  key: string,
  expected: string,
  fits: (argument: Argument) => argument is Type,
): Type | undefined {
  const argument = options.get(key) ?? undefined;
  if (argument === undefined || fits(argument)) return argument;
  throw invalid(`The option '${key}' of ${name} must be ${expected}.`);
}

const flag = (call: StrategyCall, key: string) =>
  option(call, key, 'true or false', (given) => typeof given === 'boolean');
const text = (call: StrategyCall, key: string) => option(call, key, 'a string', (given) => typeof given === 'string');
const traversal = (call: StrategyCall, key: string) =>
  option(call, key, 'a traversal', (given) => given instanceof Bytecode);

function list(call: StrategyCall, key: string): readonly Value[] | undefined {
  const given = option(call, key, 'a list', isPlainValue);
  return given === undefined ? undefined : unfolded(given);
}

function verification(call: StrategyCall): Verification {
  return { throws: flag(call, 'throwException') ?? false, warns: flag(call, 'logWarning') ?? false };
}

function read(call: StrategyCall): Strategies {
  switch (call.name) {
    case 'SubgraphStrategy':
      return {
        subgraph: {
          vertices: traversal(call, 'vertices'),
          edges: traversal(call, 'edges'),
          vertexProperties: traversal(call, 'vertexProperties'),
          checkAdjacentVertices: flag(call, 'checkAdjacentVertices') ?? true,
        },
      };
    case 'PartitionStrategy': {
      const key = text(call, 'partitionKey');
      if (!key) throw invalid('The partitionKey cannot be null or empty.');
      const write = option(call, 'writePartition', 'a value', isPlainValue) ?? null;
      const includeMetaProperties = flag(call, 'includeMetaProperties') ?? false;
      return { partition: { key, write, read: list(call, 'readPartitions') ?? [], includeMetaProperties } };
    }
    case 'SeedStrategy': {
      const seed = option(call, 'seed', 'an integer', isNumeric);
      if (seed === undefined) throw invalid('SeedStrategy needs a seed.');
      return { seed: toBigInt(seed) };
    }
    case 'ReadOnlyStrategy':
      return { readOnly: true };
    case 'ProductiveByStrategy':
      return { productiveBy: { exceptKeys: list(call, 'productiveKeys') ?? [] } };
    case 'EdgeLabelVerificationStrategy':
      return { edgeLabels: verification(call) };
    case 'ReservedKeysVerificationStrategy':
      return { reservedKeys: { ...verification(call), keys: list(call, 'keys') ?? ['id', 'label'] } };
    case 'ElementIdStrategy':
      return { idKey: text(call, 'idPropertyKey') ?? '__id' };
    case 'ReferenceElementStrategy':
      return { references: true };
    default:
      if (WITHOUT_EFFECT.has(call.name)) return {};
      throw new ShardwalkError('UNSUPPORTED', `Shardwalk does not have the strategy '${call.name}'.`);
  }
}

export function readStrategies(calls: ReadonlyMap<string, StrategyCall>): Strategies {
  if (calls.has('VertexProgramRestrictionStrategy') && calls.has('VertexProgramStrategy')) {
    throw invalid('The TraversalSource does not allow the use of a GraphComputer.');
  }
  const strategies: Strategies = {};
  for (const call of calls.values()) Object.assign(strategies, read(call));
  return strategies;
}
