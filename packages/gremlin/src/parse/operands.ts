import { type Argument, Bytecode, isPlainValue, ShardwalkError, type Value } from '@shardwalk/core';

/** `g`, or a traversal that starts from it. */
export class RootTraversal {
  constructor(
    readonly bytecode: Bytecode,
    /** The results not yet taken, once a traversal that is held in a variable has run. */
    public remaining?: readonly Value[],
  ) {}
}

/** A name that only leads to other things, such as `P`, `__` or `Order`. */
export class ClassName {
  constructor(readonly name: string) {}
}

/** What an expression evaluates to. */
export type Operand = Argument | RootTraversal | ClassName;

export function invalid(message: string): ShardwalkError {
  return new ShardwalkError('INVALID', message);
}

export function isValue(operand: Operand): operand is Value {
  return !(operand instanceof RootTraversal || operand instanceof ClassName) && isPlainValue(operand);
}

export function toArgument(operand: Operand): Argument {
  if (operand instanceof ClassName) throw invalid(`'${operand.name}' is not a value`);
  if (!(operand instanceof RootTraversal)) return operand;
  if (operand.bytecode.steps.length === 0) throw invalid("'g' is not a value");
  return new Bytecode([], operand.bytecode.steps);
}
