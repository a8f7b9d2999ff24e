import { type Argument, Bytecode, isNumeric, isPlainValue, type Settings, toDouble, type Value } from '@shardwalk/core';
import { namedEntries, type WriteOptions } from '@shardwalk/formats';
import { ProtocolError, type RequestMessage, StatusCode } from './messages.ts';
import type { ResultOptions } from './serializer.ts';

/** What an `eval` or `bytecode` message asks for. */
export interface RequestPlan {
  readonly query: string | Bytecode;
  readonly parameters: ReadonlyMap<string, Value> | undefined;
  readonly timeoutMs: number | undefined;
  readonly batchSize: number;
  readonly results: ResultOptions;
}

const PROCESSORS = new Set(['', 'traversal', 'session']);
const LANGUAGES = new Set<Argument>(['gremlin-groovy', 'gremlin-lang', null]);

export function invalidArguments(message: string): ProtocolError {
  return new ProtocolError(StatusCode.invalidArguments, message);
}

function entriesOf({ args }: RequestMessage, name: string): Map<string, Argument> {
  try {
    return namedEntries(args.get(name));
  } catch {
    throw invalidArguments(`The argument '${name}' must be a map whose keys are strings.`);
  }
}

function numberOf({ args }: RequestMessage, name: string, least: number): number | undefined {
  const given = args.get(name) ?? null;
  if (given === null) return undefined;
  const value =
    isNumeric(given) || typeof given === 'string' ? Number(isNumeric(given) ? toDouble(given) : given) : Number.NaN;
  if (!(value >= least)) throw invalidArguments(`The argument '${name}' must be a number from ${least}.`);
  return value;
}

function parametersOf(message: RequestMessage): ReadonlyMap<string, Value> {
  const parameters = new Map<string, Value>();
  for (const [name, value] of entriesOf(message, 'bindings')) {
    if (!isPlainValue(value)) throw invalidArguments(`The binding '${name}' must be a plain value.`);
    parameters.set(name, value);
  }
  return parameters;
}

function queryOf({ op, args }: RequestMessage): string | Bytecode {
  const query = args.get('gremlin');
  if (op === 'bytecode' && query instanceof Bytecode) return query;
  if (op === 'eval' && typeof query === 'string') {
    if (LANGUAGES.has(args.get('language') ?? null)) return query;
    throw invalidArguments("The language of a script must be 'gremlin-lang' or 'gremlin-groovy'.");
  }
  if (op === 'eval' || op === 'bytecode') {
    throw invalidArguments(`The op '${op}' needs the argument 'gremlin', as ${op === 'eval' ? 'text' : op}.`);
  }
  throw new ProtocolError(StatusCode.malformedRequest, `The op '${op.slice(0, 40)}' is not known.`);
}

/** Checks messages against a router's settings. */
export class RequestPlanner {
  private readonly sources: ReadonlySet<Argument>;
  private readonly batchSize: number;

  constructor(settings: Settings) {
    const names = settings.get('gremlin-server.traversal-sources').split(',');
    this.sources = new Set(['graph', ...names.map((name) => name.trim())]);
    this.batchSize = settings.get('gremlin-server.batch-size');
  }

  plan(message: RequestMessage, driver: WriteOptions): RequestPlan {
    if (!PROCESSORS.has(message.processor)) {
      throw invalidArguments(`The processor '${message.processor.slice(0, 40)}' is not known.`);
    }
    const query = queryOf(message);
    // Taking any name would merge, without a word, the graphs that an application keeps apart.
    for (const source of entriesOf(message, 'aliases').values()) {
      if (this.sources.has(source)) continue;
      const shown = typeof source === 'string' ? source.slice(0, 100) : '?';
      throw invalidArguments(`The traversal source '${shown}' is not among the 'gremlin-server.traversal-sources'.`);
    }
    const isScript = typeof query === 'string';
    return {
      query,
      parameters: isScript ? parametersOf(message) : undefined,
      timeoutMs: numberOf(message, 'evaluationTimeout', 0) ?? numberOf(message, 'scriptEvaluationTimeout', 0),
      batchSize: numberOf(message, 'batchSize', 1) ?? this.batchSize,
      results: {
        lacks: driver.lacks,
        isLongAsText: driver.isLongAsText,
        referencesOnly: message.args.get('materializeProperties') === 'tokens',
        asTraversers: !isScript,
        profiled: isScript ? query.includes('profile') : query.steps.some(({ name }) => name === 'profile'),
      },
    };
  }
}
