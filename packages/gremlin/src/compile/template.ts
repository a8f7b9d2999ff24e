import {
  type Argument,
  BoxedNumber,
  Bytecode,
  type Instruction,
  PredicateCall,
  Token,
  Uuid,
  type Value,
} from '@shardwalk/core';
import { isToken } from './calls.ts';

/*
 * Applications send the same few traversals again and again, with other ids and other values to look for or write. No rule's
 * choice depends on those, so a traversal is planned once with placeholders, and each run fills them in.
 */

/** It passes for a storable value, so that it goes wherever the real one would. */
export class Placeholder extends Uuid {
  constructor(readonly index: number) {
    super('00000000-0000-0000-0000-000000000000');
  }
}

export interface Shape {
  /** The same for traversals that differ only in their values. */
  readonly key: string;
  readonly values: readonly Value[];
}

const COMPARISONS = new Set('eq neq lt lte gt gte between inside outside within without and or not'.split(' '));
/** Their values end up inside functions, and are seldom the same twice. */
const UNREPEATED_STEPS = new Set(['inject', 'io']);
const MOST_KEY_CHARACTERS = 4096;

function isSimple(argument: Argument): argument is string | number | bigint | BoxedNumber {
  const type = typeof argument;
  return type === 'string' || type === 'number' || type === 'bigint' || argument instanceof BoxedNumber;
}

/** A key and a value, perhaps after a cardinality. */
function isOneProperty(args: readonly Argument[]): boolean {
  const key = args.at(-2);
  const hasKey = typeof key === 'string' || key === Token.of('T', 'id');
  return (
    hasKey &&
    (args.length === 2 || (args.length === 3 && isToken(args[0], 'Cardinality'))) &&
    isSimple(args.at(-1) ?? null)
  );
}

/** Whether the argument ends up in the plan only as an id, as the operand of a comparison, or as a value to write. */
function isOperand({ name, args }: Instruction, index: number): boolean {
  if (name === 'property') return index === args.length - 1 && isOneProperty(args);
  if (name === 'has') return index > 0 && index === args.length - 1 && typeof args[index - 1] === 'string';
  return name === 'is' || ((name === 'V' || name === 'E' || name === 'hasId') && isSimple(args[index]));
}

class ShapeReader {
  readonly values: Value[] = [];

  /** Undefined if the traversal has something that no key can stand for. */
  keyOf(argument: Argument, lifts: boolean): string | undefined {
    if (lifts && isSimple(argument)) return `?${this.values.push(argument)}`;
    if (typeof argument === 'string') return `"${argument.length}:${argument}`;
    if (argument === null || typeof argument !== 'object')
      return `${typeof argument}:${Object.is(argument, -0) ? '-0' : argument}`;
    if (argument instanceof Token) return `${argument.type}.${argument.name}`;
    if (argument instanceof BoxedNumber) return `${argument.type}:${this.keyOf(argument.value, false)}`;
    if (argument instanceof PredicateCall) {
      return this.callKey(argument, () => lifts && COMPARISONS.has(argument.name));
    }
    if (!(argument instanceof Bytecode) || argument.sources.length > 0) return undefined;
    let key = '{';
    for (const step of argument.steps) {
      const isUnrepeated = UNREPEATED_STEPS.has(step.name) || (step.name === 'property' && !isOneProperty(step.args));
      const call = isUnrepeated ? undefined : this.callKey(step, (index) => isOperand(step, index));
      if (call === undefined || key.length > MOST_KEY_CHARACTERS) return undefined;
      key += call;
    }
    return `${key}}`;
  }

  private callKey({ name, args }: Instruction, lifts: (index: number) => boolean): string | undefined {
    let key = `${name.length}:${name}(`;
    for (let index = 0; index < args.length; index++) {
      const part = this.keyOf(args[index], lifts(index));
      if (part === undefined || key.length > MOST_KEY_CHARACTERS) return undefined;
      key += `${part},`;
    }
    return `${key})`;
  }
}

export function shapeOf(bytecode: Bytecode): Shape | undefined {
  const reader = new ShapeReader();
  const key = reader.keyOf(bytecode, false);
  return key === undefined || key.length > MOST_KEY_CHARACTERS ? undefined : { key, values: reader.values };
}

/** The traversal with a placeholder for each value of its shape, numbered in the same order. */
export function withPlaceholders(bytecode: Bytecode): Bytecode {
  let count = 0;
  const replace = (argument: Argument, lifts: boolean): Argument => {
    if (lifts && isSimple(argument)) return new Placeholder(count++);
    if (argument instanceof PredicateCall) {
      return new PredicateCall(
        argument.name,
        argument.args.map((inner) => replace(inner, lifts && COMPARISONS.has(argument.name))),
      );
    }
    if (!(argument instanceof Bytecode)) return argument;
    const steps = argument.steps.map((step) => ({
      ...step,
      args: step.args.map((inner, index) => replace(inner, isOperand(step, index))),
    }));
    return new Bytecode([], steps);
  };
  return replace(bytecode, false) as Bytecode;
}

/** `made` keeps what this filling has built, so that a part which two steps share stays shared. */
type Filler = (values: readonly Value[], made: unknown[]) => unknown;

/** Returns a function that copies the parts of `template` that hold placeholders, with the values in their place. */
export function fillerOf<Template>(template: Template): (values: readonly Value[]) => Template {
  const fillers = new Map<unknown, Filler | undefined>();
  const make = (part: unknown): Filler | undefined => {
    if (part instanceof Placeholder) return (values) => values[part.index];
    const isArray = Array.isArray(part);
    if (!isArray && (typeof part !== 'object' || part === null || Object.getPrototypeOf(part) !== Object.prototype))
      return undefined;
    if (fillers.has(part)) return fillers.get(part);
    const fields = Object.entries(part).flatMap(([key, inner]) => {
      const fill = make(inner);
      return fill === undefined ? [] : [{ key: isArray ? Number(key) : key, fill }];
    });
    const number = fillers.size;
    const filler: Filler = (values, made) => {
      if (made[number] !== undefined) return made[number];
      const copy = (isArray ? part.slice() : { ...part }) as Record<string | number, unknown>;
      for (const { key, fill } of fields) copy[key] = fill(values, made);
      made[number] = copy;
      return copy;
    };
    return fillers.set(part, fields.length === 0 ? undefined : filler).get(part);
  };
  const fill = make(template);
  return fill === undefined ? () => template : (values) => fill(values, []) as Template;
}
