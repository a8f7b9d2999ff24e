import {
  type Bytecode,
  isList,
  MapEntry,
  type Settings,
  ShardwalkError,
  type Value,
  ValueMap,
  ValueSet,
} from '@shardwalk/core';
import { heldResultsLimit, type Statement, type StatementContext } from '@shardwalk/engine';
import { LRUCache } from 'lru-cache';
import { type CompileOptions, compileGremlin } from '../compile/compile.ts';
import { VOLATILE_CALLS } from '../parse/calls.ts';
import { isValue } from '../parse/operands.ts';
import { parseScript } from '../parse/parser.ts';
import { LIFTED_PREFIX, type Script } from '../parse/syntax.ts';
import { type Demand, Interpreter } from './interpreter.ts';
import type { ScriptSession } from './session.ts';

export interface PrepareOptions extends CompileOptions {
  /** Keeps variables from one script to the next. */
  readonly session?: ScriptSession;
  /** Gives a script's final map as its entries, as Gremlin Server does. */
  readonly unfoldsMap?: boolean;
  /** Called when a script comes to a later traversal that sets a timeout of its own. */
  limitTime?(timeoutMs: number): void;
}

type Parameters = ReadonlyMap<string, Value> | undefined;

const WRITING_STEPS = ['addV', 'addE', 'mergeV', 'mergeE', 'property', 'drop', 'io'];
const MAX_SESSION_VARIABLES = 10_000;

const scripts = new LRUCache<string, Script>({
  max: 2000,
  maxSize: 1_000_000,
  maxEntrySize: 50_000,
  sizeCalculation: (_, text) => text.length + 1,
});

function cachedScript(text: string): Script {
  let script = scripts.get(text);
  if (script === undefined) {
    script = parseScript(text);
    scripts.set(text, script);
  }
  return script;
}

/** The bytecode of a text that is one traversal. */
export function parseGremlin(text: string, parameters?: ReadonlyMap<string, Value>): Bytecode {
  const first = new Interpreter(cachedScript(text), parameters, undefined, () => false).run().next();
  if (first.done && 'bytecode' in first.value) return first.value.bytecode;
  throw new ShardwalkError('INVALID', 'Expected one traversal, without calls such as next().');
}

class ScriptStatement implements Statement {
  readonly writes: boolean;
  readonly hasOutsideEffects: boolean;
  readonly settings: Settings;

  constructor(
    private readonly script: Script,
    private readonly parameters: Parameters,
    private readonly defaults: Settings,
    private readonly options: PrepareOptions,
    /** Planned ahead, for its errors and for settings such as its timeout, which then hold for the whole script. */
    private readonly first: Statement | undefined,
  ) {
    this.writes = options.session?.holdsWrites || WRITING_STEPS.some((step) => script.calls.has(step));
    this.hasOutsideEffects = script.calls.has('io');
    this.settings = first?.settings ?? defaults;
  }

  async *run(context: StatementContext): AsyncIterable<readonly Value[]> {
    const { session } = this.options;
    // A fresh UUID or date in the plan would differ from the one that the script's variables now get.
    let planned = VOLATILE_CALLS.some((name) => this.script.calls.has(name)) ? undefined : this.first;
    let wrote = session?.wrote ?? false;
    let timeoutMs = this.settings.get('query.timeout-ms');
    const start = (bytecode: Bytecode): AsyncIterable<readonly Value[]> => {
      context.signal.throwIfAborted();
      const statement = planned ?? compileGremlin(bytecode, this.defaults, this.options);
      planned = undefined;
      if (statement.writes && !this.writes) throw new ShardwalkError('INTERNAL', 'A read-only script tried to write.');
      wrote ||= statement.writes;
      const ownTimeoutMs = statement.settings.get('query.timeout-ms');
      if (ownTimeoutMs !== timeoutMs && ownTimeoutMs !== this.defaults.get('query.timeout-ms')) {
        timeoutMs = ownTimeoutMs;
        this.options.limitTime?.(timeoutMs);
      }
      return statement.run(context);
    };
    const interpreter = new Interpreter(this.script, this.parameters, session, () => wrote);
    const steps = interpreter.run();
    let step = steps.next();
    while (!step.done) step = steps.next(await this.collect(step.value, start(step.value.bytecode)));
    if ('bytecode' in step.value) yield* start(step.value.bytecode);
    else yield this.resultsOf(step.value.value);
    if (session !== undefined) this.remember(session, interpreter, wrote);
  }

  private async collect({ wanted }: Demand, batches: AsyncIterable<readonly Value[]>): Promise<Value[]> {
    const hold = heldResultsLimit(this.settings, "a script's value");
    const results: Value[] = [];
    for await (const batch of batches) {
      const kept = batch.slice(0, wanted - results.length);
      hold(kept);
      for (const value of kept) results.push(value);
    }
    return results;
  }

  private resultsOf(value: Value): readonly Value[] {
    if (isList(value)) return value;
    if (value instanceof ValueSet) return [...value];
    if (value instanceof ValueMap && this.options.unfoldsMap) return Array.from(value, (pair) => new MapEntry(...pair));
    return [value];
  }

  private remember(session: ScriptSession, { variables, ending }: Interpreter, wrote: boolean): void {
    const named = [...variables].filter(([name]) => !name.startsWith(LIFTED_PREFIX));
    const kept = new Map([...session.variables, ...(this.parameters ?? []), ...named]);
    if (kept.size > MAX_SESSION_VARIABLES) {
      throw new ShardwalkError('LIMIT', `A session may keep at most ${MAX_SESSION_VARIABLES} variables.`);
    }
    session.variables = kept;
    session.holdsWrites ||= this.writes && named.some(([, operand]) => !isValue(operand));
    session.wrote = wrote;
    session.ending = ending;
  }
}

/** Plans Gremlin text or bytecode. The results of a script are those of its last statement. */
export function prepareGremlin(
  query: string | Bytecode,
  parameters: Parameters,
  settings: Settings,
  options: PrepareOptions = {},
): Statement {
  const { session } = options;
  if (typeof query !== 'string') {
    const statement = compileGremlin(query, settings, options);
    if (session !== undefined) session.wrote ||= statement.writes;
    return statement;
  }
  const script = cachedScript(query);
  const { value: step } = new Interpreter(script, parameters, session?.trial(), () => false).run().next();
  const first = 'bytecode' in step ? compileGremlin(step.bytecode, settings, options) : undefined;
  if (first !== undefined && session === undefined && !('wanted' in step)) return first;
  return new ScriptStatement(script, parameters, settings, options, first);
}
