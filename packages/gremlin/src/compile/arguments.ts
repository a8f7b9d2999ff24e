import {
  type Argument,
  ArgumentCollection,
  Bytecode,
  Edge,
  type Instruction,
  isList,
  isPlainValue,
  PredicateCall,
  StrategyCall,
  type Value,
  ValueMap,
  ValueSet,
  Vertex,
  VertexProperty,
} from '@shardwalk/core';
import { integerOf, misuse } from '../functions/arguments.ts';
import { isToken } from './calls.ts';

export function noArguments({ name, args }: Instruction): void {
  if (args.length > 0) throw misuse(name, 'no arguments');
}

export function valueArgument({ name }: Instruction, argument: Argument | undefined): Value {
  if (argument === undefined || !isPlainValue(argument)) throw misuse(name, 'a value');
  return argument;
}

export function soleValue(call: Instruction): Value {
  return valueArgument(call, call.args.length === 1 ? call.args[0] : undefined);
}

export function soleString({ name, args }: Instruction): string {
  if (args.length !== 1 || typeof args[0] !== 'string') throw misuse(name, 'one string');
  return args[0];
}

/** Null names nothing, so it is left out. With no arguments at all, the answer is undefined, which means any. */
export function names({ name }: Instruction, args: readonly Argument[]): string[] | undefined {
  const given = args.flatMap((argument): readonly Argument[] => (isList(argument) ? argument : [argument]));
  if (given.some((item) => item !== null && typeof item !== 'string')) throw misuse(name, 'strings');
  return args.length === 0 ? undefined : given.filter((item) => typeof item === 'string');
}

export function integers({ name }: Instruction, args: readonly Argument[], count: number): number[] {
  const numbers = args.map(integerOf).filter((number) => number !== undefined);
  if (args.length !== count || numbers.length !== count)
    throw misuse(name, count === 1 ? 'an integer' : 'two integers');
  return numbers;
}

export function traversals({ name, args }: Instruction): Bytecode[] {
  if (!args.every((argument) => argument instanceof Bytecode)) throw misuse(name, 'traversals');
  return [...args];
}

export function soleTraversal({ name, args }: Instruction): Bytecode {
  if (args.length !== 1 || !(args[0] instanceof Bytecode)) throw misuse(name, 'one traversal');
  return args[0];
}

/** Takes a leading `Scope.local` or `Scope.global` off the arguments. */
export function scoped({ args }: Instruction): { isLocal: boolean; rest: readonly Argument[] } {
  const [first] = args;
  return isToken(first, 'Scope')
    ? { isLocal: first.name === 'local', rest: args.slice(1) }
    : { isLocal: false, rest: args };
}

/** Ids, given one by one or in collections. An element stands for its id, and null for nothing. */
export function ids(call: Instruction, args: readonly Argument[]): Value[] {
  return args
    .map((argument) => valueArgument(call, argument))
    .flatMap((value) => (isList(value) ? value : value instanceof ValueSet ? [...value] : [value]))
    .map((id) => (id instanceof Vertex || id instanceof Edge || id instanceof VertexProperty ? id.id : id))
    .filter((id) => id !== null);
}

export type Pairs = readonly (readonly [key: Argument, value: Argument])[];

export function pairUp(items: readonly Argument[]): Pairs {
  return Array.from({ length: items.length / 2 }, (_, index) => [items[2 * index], items[2 * index + 1]]);
}

export function pairsOf(argument: Argument | undefined): Pairs | undefined {
  if (argument instanceof ValueMap) return [...argument];
  return argument instanceof ArgumentCollection && argument.type === 'map' ? pairUp(argument.items) : undefined;
}

/** Visits every instruction of a traversal and of the traversals inside it. */
export function eachInstruction(argument: Argument, visit: (instruction: Instruction) => void): void {
  if (typeof argument !== 'object' || argument === null) return;
  if (argument instanceof Bytecode) {
    for (const instruction of argument.sources.length === 0
      ? argument.steps
      : [...argument.sources, ...argument.steps]) {
      visit(instruction);
      for (const inner of instruction.args) eachInstruction(inner, visit);
    }
  } else if (argument instanceof ArgumentCollection || argument instanceof PredicateCall) {
    for (const inner of argument instanceof PredicateCall ? argument.args : argument.items)
      eachInstruction(inner, visit);
  } else if (argument instanceof StrategyCall) {
    for (const inner of argument.options.values()) eachInstruction(inner, visit);
  }
}
