import { type Bytecode, ShardwalkError, type Value } from '@shardwalk/core';
import { itemsOf } from '../functions/arguments.ts';
import { Evaluator } from '../parse/evaluate.ts';
import { errorAt } from '../parse/lexer.ts';
import { invalid, isValue, type Operand, RootTraversal } from '../parse/operands.ts';
import type { Expression, Script, ScriptStatement } from '../parse/syntax.ts';
import type { ScriptSession } from './session.ts';
import { ITERATE, narrowed, type Terminal, terminalOf } from './terminals.ts';

/** Asks the caller to run a traversal, and to send back its first `wanted` results. */
export interface Demand {
  readonly bytecode: Bytecode;
  readonly wanted: number;
}

/** The last statement's traversal, for the caller to stream, or else its value. */
export type Outcome = { readonly bytecode: Bytecode } | { readonly value: Value };

type Steps<Result> = Generator<Demand, Result, readonly Value[]>;

const NO_RESULTS: Outcome = { value: [] };

function notRunnable(): ShardwalkError {
  return new ShardwalkError('SYNTAX', "A query is a value, or a traversal that starts with 'g.', such as g.V().");
}

/** Steps through a script. It does no I/O: the caller runs the traversals. */
export class Interpreter {
  /** What the script has assigned so far. */
  readonly variables = new Map<string, Operand>();
  ending: ScriptSession['ending'];

  private readonly evaluator: Evaluator;
  private readonly held = new Set<Operand>();

  constructor(
    private readonly script: Script,
    parameters: ReadonlyMap<string, Value> | undefined,
    private readonly session: ScriptSession | undefined,
    private readonly hasWritten: () => boolean,
  ) {
    for (const operand of session?.variables.values() ?? []) this.held.add(operand);
    this.evaluator = new Evaluator((name) => {
      if (this.variables.has(name)) return this.variables.get(name);
      return parameters?.has(name) ? parameters.get(name) : session?.variables.get(name);
    }, parameters);
  }

  *run(): Steps<Outcome> {
    const { statements } = this.script;
    for (const [index, statement] of statements.entries()) {
      const isLast = index === statements.length - 1;
      if (statement.kind === 'transaction') this.control(statement, isLast);
      else if (statement.kind === 'run') {
        const receiver = this.evaluate(statement.expression);
        const args = statement.terminal.args?.map((argument) => this.evaluate(argument)) ?? [];
        this.variables.set(statement.variable, yield* this.terminate(receiver, terminalOf(statement.terminal, args)));
      } else {
        const operand = this.evaluate(statement.expression);
        if (statement.variable !== undefined) {
          this.variables.set(statement.variable, operand);
          this.held.add(operand);
        }
        if (isLast) return yield* this.conclude(operand);
        // As in the console, a traversal on a line of its own runs.
        if (statement.variable === undefined && !isValue(operand)) yield* this.terminate(operand, ITERATE);
      }
    }
    return NO_RESULTS;
  }

  private evaluate(expression: Expression): Operand {
    return this.evaluator.evaluate(expression);
  }

  private *conclude(operand: Operand): Steps<Outcome> {
    if (isValue(operand)) return { value: operand };
    if (!(operand instanceof RootTraversal)) throw notRunnable();
    if (operand.bytecode.steps.length === 0) return { value: 'graphtraversalsource[shardwalk]' };
    if (!this.held.has(operand)) return { bytecode: operand.bytecode };
    return { value: yield* this.terminate(operand, { wanted: Infinity, consumed: Infinity, finish: (all) => all }) };
  }

  private *terminate(receiver: Operand, terminal: Terminal): Steps<Value> {
    if (isValue(receiver)) return terminal.finish((itemsOf(receiver) ?? [receiver]).slice(0, terminal.wanted));
    if (!(receiver instanceof RootTraversal)) throw notRunnable();
    const { bytecode } = receiver;
    if (bytecode.steps.length === 0) throw invalid("There is no traversal to run: 'g' needs a step such as V().");
    if (!this.held.has(receiver)) {
      return terminal.finish(yield { bytecode: narrowed(bytecode, terminal), wanted: terminal.wanted });
    }
    // A traversal in a variable is an iterator: it runs once, and each call takes some of its results.
    const remaining = receiver.remaining ?? (yield { bytecode, wanted: Infinity });
    receiver.remaining = remaining.slice(terminal.consumed);
    return terminal.finish(remaining.slice(0, terminal.wanted));
  }

  /** A script is one transaction, so a commit takes effect when the script ends. */
  private control({ action, position }: ScriptStatement & { kind: 'transaction' }, isLast: boolean): void {
    if (action === 'commit') this.ending = 'commit';
    if (action !== 'rollback' || !this.hasWritten()) return;
    if (this.session === undefined || !isLast || this.ending === 'commit') {
      throw errorAt(
        position,
        'The script was undone: rollback() can follow writes only as the last line in a session',
        'UNSUPPORTED',
      );
    }
    this.ending = 'rollback';
  }
}
