import { Bytecode, type Instruction, ShardwalkError, type Value, ValueSet } from '@shardwalk/core';
import { integerOf } from '../functions/arguments.ts';
import { errorAt } from '../parse/lexer.ts';
import { isValue, type Operand } from '../parse/operands.ts';
import type { Link } from '../parse/syntax.ts';

/** A call that runs a traversal, such as `next(3)`. */
export interface Terminal {
  /** How many results it needs. */
  readonly wanted: number;
  /** How many it uses up, of a traversal that is held in a variable. */
  readonly consumed: number;
  finish(results: readonly Value[]): Value;
}

export const ITERATE: Terminal = { wanted: 0, consumed: Infinity, finish: () => [] };

function taking(count: number, finish: Terminal['finish'] = (results) => results): Terminal {
  return { wanted: count, consumed: count, finish };
}

export function terminalOf({ name, position }: Link, args: readonly Operand[]): Terminal {
  if (args.length > 0) {
    const count = name === 'next' && args.length === 1 && isValue(args[0]) ? integerOf(args[0]) : undefined;
    if (count === undefined || count < 0) throw errorAt(position, `Wrong arguments for ${name}()`, 'INVALID');
    return taking(count);
  }
  switch (name) {
    case 'iterate':
      return ITERATE;
    case 'hasNext':
      return { wanted: 1, consumed: 0, finish: (results) => results.length > 0 };
    case 'tryNext':
      return taking(1);
    case 'toSet':
      return taking(Infinity, (results) => new ValueSet(results));
    case 'next':
      return taking(1, (results) => {
        if (results.length > 0) return results[0];
        throw new ShardwalkError('EVALUATION', 'The traversal has no result for next() to return.', { position });
      });
    default:
      return taking(Infinity);
  }
}

/** These must come last, or, like an infix `or()`, would take a step after them as their own. */
function resistsMoreSteps({ name, args }: Instruction): boolean {
  return ['profile', 'explain', 'io'].includes(name) || (args.length === 0 && (name === 'and' || name === 'or'));
}

/** Tells the planner how much is needed, so that `next()` reads and writes no more than it has to. */
export function narrowed(bytecode: Bytecode, terminal: Terminal): Bytecode {
  if (terminal.wanted === Infinity || bytecode.steps.some(resistsMoreSteps)) return bytecode;
  const last = terminal === ITERATE ? { name: 'discard', args: [] } : { name: 'limit', args: [terminal.wanted] };
  return new Bytecode(bytecode.sources, [...bytecode.steps, last]);
}
