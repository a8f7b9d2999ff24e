import {
  type Argument,
  ArgumentCollection,
  Bytecode,
  CardinalityValue,
  findToken,
  type Instruction,
  isList,
  isPlainValue,
  PredicateCall,
  ShardwalkError,
  StrategyCall,
  Token,
  type Value,
  ValueMap,
} from '@shardwalk/core';

/* What GraphSON and GraphBinary have in common, once their bytes are read. */

/** A bulk is a count, so a few bytes could otherwise ask for any number of items. */
const MAX_BULKED_ITEMS = 1_000_000;
const TAKE_SEVERAL = new Set(['and', 'or', 'within', 'without', 'between', 'inside', 'outside']);

export function malformed(message: string): ShardwalkError {
  return new ShardwalkError('INVALID', message);
}

export function unsupportedType(name: string): ShardwalkError {
  const message = /Lambda$/.test(name)
    ? 'Lambdas are not supported; write the same with steps such as filter(), by() or math().'
    : `The type ${name.slice(0, 100)} is not supported.`;
  return new ShardwalkError('UNSUPPORTED', message);
}

export function plain(argument: Argument): Value {
  if (isPlainValue(argument)) return argument;
  throw malformed('Expected a plain value, not a traversal, a predicate or a strategy.');
}

export function tokenOf(type: string, name: Argument): Token {
  const token = typeof name === 'string' ? findToken(type, name) : undefined;
  if (token === undefined)
    throw malformed(`${type} has no constant ${typeof name === 'string' ? name.slice(0, 100) : 'of that kind'}.`);
  return token;
}

export function listItems(list: Argument): readonly Argument[] | undefined {
  return isList(list) ? list : list instanceof ArgumentCollection && list.type === 'list' ? list.items : undefined;
}

/** The entries of a map whose keys are names. Null counts as empty. */
export function namedEntries(map: Argument | undefined): Map<string, Argument> {
  const entries = new Map<string, Argument>();
  const add = (key: Argument, value: Argument): void => {
    if (typeof key !== 'string') throw malformed('Expected a map whose keys are strings.');
    entries.set(key, value);
  };
  if (map instanceof ValueMap) {
    for (const [key, value] of map) add(key, value);
  } else if (map instanceof ArgumentCollection && map.type === 'map') {
    for (let i = 0; i < map.items.length; i += 2) add(map.items[i], map.items[i + 1]);
  } else if (map !== undefined && map !== null) throw malformed('Expected a map.');
  return entries;
}

/** Drivers spread a list operand into several arguments, so `eq([1, 2])` arrives as `eq(1, 2)`. */
export function predicateOf(name: string, args: readonly Argument[]): PredicateCall {
  const spread = TAKE_SEVERAL.has(name) ? name.startsWith('with') && isList(args[0]) : args.length !== 1;
  return new PredicateCall(name, spread ? [args.map(plain)] : args);
}

/** For formats that give a predicate one operand, which is a list if it takes several. */
export function predicateOfOperand(name: string, operand: Argument): PredicateCall {
  return predicateOf(name, (TAKE_SEVERAL.has(name) ? listItems(operand) : undefined) ?? [operand]);
}

function simpleName(className: string): string {
  return className.slice(Math.max(className.lastIndexOf('.'), className.lastIndexOf('$')) + 1);
}

export function strategyOf(className: string, options: Argument): StrategyCall {
  const entries = namedEntries(options);
  entries.delete('strategy');
  return new StrategyCall(simpleName(className), entries);
}

/** A class is only ever an argument of `withoutStrategies` or `typeOf`. */
export function classOf(className: string): Argument {
  return className.endsWith('Strategy') ? strategyOf(className, null) : simpleName(className);
}

/** `single(x)` and its like travel as bytecode with one special source. */
export function bytecodeOf(sources: readonly Instruction[], steps: readonly Instruction[]): Argument {
  if (sources[0]?.name !== 'CardinalityValueTraversal') return new Bytecode(sources, steps);
  const [given = null, value = null] = sources[0].args;
  const { name } = tokenOf('Cardinality', given instanceof Token ? given.name : given);
  return new CardinalityValue(name as CardinalityValue['cardinality'], plain(value));
}

export function tooManyValues(most: number): ShardwalkError {
  return new ShardwalkError('LIMIT', `The message holds more than ${most} values.`);
}

/** Spells out the bulk sets of one message. */
export class BulkExpander {
  private itemsLeft = MAX_BULKED_ITEMS;
  private expanding = false;

  expand(count: number, readPair: (index: number) => readonly [item: Value, bulk: number]): Value[] {
    // Bulks inside a bulked item would multiply.
    if (this.expanding) throw malformed('A bulk set cannot hold another.');
    this.expanding = true;
    const items: Value[] = [];
    for (let index = 0; index < count; index++) {
      const [item, bulk] = readPair(index);
      this.itemsLeft -= bulk;
      if (!(bulk >= 0) || this.itemsLeft < 0)
        throw new ShardwalkError('LIMIT', 'A bulk set in the message is too large.');
      for (let copies = 0; copies < bulk; copies++) items.push(item);
    }
    this.expanding = false;
    return items;
  }
}
