import type { TextPosition } from '../errors.ts';
import { ValueMap, ValueSet } from './collections.ts';
import type { Value } from './value.ts';

/** A Gremlin traversal as a list of calls. The text parser and the wire formats both produce it. */
export class Bytecode {
  constructor(
    /** Calls on `g` itself, such as `withSack`. Empty in a child traversal. */
    readonly sources: readonly Instruction[],
    readonly steps: readonly Instruction[],
  ) {}
}

export interface Instruction {
  readonly name: string;
  readonly args: readonly Argument[];
  /** Where the call stands in the query text, if it came from text. */
  readonly position?: TextPosition;
}

/** A call of `P` or `TextP`, such as `between(1, 5)`. The arguments of `and`, `or` and `not` are further calls. */
export class PredicateCall {
  constructor(
    readonly name: string,
    readonly args: readonly Argument[],
  ) {}
}

/** A traversal strategy by its simple name, such as `SubgraphStrategy`. */
export class StrategyCall {
  constructor(
    readonly name: string,
    readonly options: ReadonlyMap<string, Argument>,
  ) {}
}

/** A list, set or map literal with something other than plain values inside, such as a traversal. */
export class ArgumentCollection {
  constructor(
    readonly type: 'list' | 'set' | 'map',
    /** For a map, keys and values alternate. */
    readonly items: readonly Argument[],
  ) {}
}

/** `single(x)`, `list(x)` or `set(x)` as a value in the map of `mergeV` or `property`. */
export class CardinalityValue {
  constructor(
    readonly cardinality: 'single' | 'list' | 'set',
    readonly value: Value,
  ) {}
}

/** Enum constants are `Token` values. Parameters and variables have been replaced by their values. */
export type Argument = Value | Bytecode | PredicateCall | StrategyCall | ArgumentCollection | CardinalityValue;

export function isPlainValue(argument: Argument): argument is Value {
  return !(
    argument instanceof Bytecode ||
    argument instanceof PredicateCall ||
    argument instanceof StrategyCall ||
    argument instanceof ArgumentCollection ||
    argument instanceof CardinalityValue
  );
}

/** A list, set or map of arguments. For a map, keys and values alternate. */
export function collectionOf(type: 'list' | 'set' | 'map', items: readonly Argument[]): Argument {
  if (!items.every(isPlainValue)) return new ArgumentCollection(type, items);
  if (type !== 'map') return type === 'list' ? items : new ValueSet(items);
  const map = new ValueMap();
  for (let i = 0; i < items.length; i += 2) map.set(items[i], items[i + 1]);
  return map;
}
