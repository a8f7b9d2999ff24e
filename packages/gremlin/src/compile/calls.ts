import { type Argument, Bytecode, type Instruction, ShardwalkError, Token } from '@shardwalk/core';
import { errorAt } from '../parse/lexer.ts';

/** A step with the calls that only modify it, such as `by()`, and its `as()` labels. */
export interface Call extends Instruction {
  readonly modulators: Instruction[];
  readonly labels: string[];
}

/** Stands first in a traversal that begins with `as()`. */
export const START = '~start';

const LOOP_PARTS = new Map([
  ['repeat', 'repeat'],
  ['until', 'until'],
  ['times', 'until'],
  ['emit', 'emit'],
]);
const MODULATORS = new Set(['by', 'option', 'from', 'to', 'with', 'read', 'write']);

export function invalid(message: string): ShardwalkError {
  return new ShardwalkError('INVALID', message);
}

/** Gives an error in compiling the instruction its place in the query text. */
export function located<Result>({ position }: Instruction, compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    const isUnplaced = error instanceof ShardwalkError && error.position === undefined && position !== undefined;
    throw isUnplaced ? errorAt(position, error.message, error.code) : error;
  }
}

export function isToken(argument: Argument | undefined, type: string): argument is Token {
  return argument instanceof Token && argument.type === type;
}

function callOf({ name, args, position }: Instruction): Call {
  return { name, args, position, modulators: [], labels: [] };
}

function modifies({ name, args }: Instruction, last: Call | undefined): boolean {
  if (name === 'property') return last?.name === 'addV' || last?.name === 'addE';
  if (name === 'times' && ['pageRank', 'peerPressure'].includes(last?.name ?? '')) return true;
  const part = LOOP_PARTS.get(name);
  if (part === undefined) return MODULATORS.has(name) && !(name === 'to' && isToken(args[0], 'Direction'));
  return last?.name === 'repeat' && !last.modulators.some((other) => LOOP_PARTS.get(other.name) === part);
}

function add(calls: Call[], instruction: Instruction): void {
  const { name, args } = instruction;
  const last = calls.at(-1);
  if (name === 'as') {
    if (args.length === 0 || args.some((label) => typeof label !== 'string')) throw invalid('as() takes labels.');
    if (last === undefined) calls.push(callOf({ name: START, args: [] }));
    calls[calls.length - 1].labels.push(...(args as string[]));
  } else if (modifies(instruction, last)) {
    if (last === undefined) throw invalid(`${name}() must follow the step that it modifies.`);
    last.modulators.push(instruction);
  } else if (LOOP_PARTS.has(name)) {
    // The parts of a loop are all kept as modulators, since their order matters.
    calls.push({ ...callOf(instruction), name: 'repeat', modulators: [instruction] });
  } else {
    calls.push(callOf(instruction));
  }
}

/** A child traversal that is already in calls. */
export class Calls extends Bytecode {
  constructor(readonly calls: readonly Call[]) {
    super(
      [],
      calls.flatMap((call) => [call, ...call.modulators]),
    );
  }
}

/** `a.and().b.or().c` becomes `or(and(a, b), c)`. The step that a query starts with stays outside. */
function withConnectives(calls: readonly Call[], isRoot: boolean): readonly Call[] {
  const isMarker = (name: string) => (call: Call) => call.name === name && call.args.length === 0;
  const marker = calls.find(isMarker('or')) ?? calls.find(isMarker('and'));
  if (marker === undefined) return calls;
  const kept = isRoot && calls[0] !== marker ? 1 : 0;
  const operands: Call[][] = [[]];
  for (const call of calls.slice(kept)) {
    if (!isMarker(marker.name)(call)) operands[operands.length - 1].push(call);
    else operands.push(call.labels.length === 0 ? [] : [{ ...callOf({ name: START, args: [] }), labels: call.labels }]);
  }
  const args = operands.map((operand) => new Calls(withConnectives(operand, false)));
  return [...calls.slice(0, kept), callOf({ name: marker.name, args, position: marker.position })];
}

/** Without `joins`, an `and()` or `or()` between steps is left as a step that has no traversals. */
export function callsOf(bytecode: Bytecode, isRoot = false, joins = true): readonly Call[] {
  if (bytecode instanceof Calls) return bytecode.calls;
  const calls: Call[] = [];
  for (const instruction of bytecode.steps) located(instruction, () => add(calls, instruction));
  return joins ? withConnectives(calls, isRoot) : calls;
}

export function modulatorsOf(call: Call, name: string): Instruction[] {
  return call.modulators.filter((modulator) => modulator.name === name);
}
