import {
  type Argument,
  type Bytecode,
  type Instruction,
  isSettingName,
  type Settings,
  ShardwalkError,
  StrategyCall,
  type Token,
  type Value,
} from '@shardwalk/core';
import { misuse } from '../functions/arguments.ts';
import { valueArgument } from './arguments.ts';
import { invalid, isToken, located } from './calls.ts';
import { readStrategies, type Strategies } from './strategies.ts';

export interface Seeded {
  readonly initial: Value;
  readonly operator?: Token;
}

/** What the calls on `g` itself set up. */
export interface Source {
  readonly settings: Settings;
  readonly strategies: Strategies;
  readonly sideEffects: ReadonlyMap<string, Seeded>;
  readonly sack?: Seeded;
  readonly oneBulk: boolean;
  /** Whether `and()` and `or()` between steps join them, as they do unless ConnectiveStrategy is taken away. */
  readonly joins: boolean;
}

const TIMEOUT_OPTIONS = ['evaluationTimeout', 'scriptEvaluationTimeout'];
/** Other options belong to drivers or to applications, but a name like these is a misspelt setting. */
const SETTING_PREFIX = /^(query|cache|tx|ids|cluster|limits|graphix)\./;

function seeded(instruction: Instruction, [initial, operator, extra]: readonly Argument[]): Seeded {
  if (extra !== undefined || (operator !== undefined && !isToken(operator, 'Operator'))) {
    throw misuse(instruction.name, 'a value and an optional Operator');
  }
  return { initial: valueArgument(instruction, initial), operator };
}

function withOption(settings: Settings, key: Argument, value: Argument): Settings {
  if (typeof key !== 'string') throw misuse('with', 'a name and a value');
  if (TIMEOUT_OPTIONS.includes(key)) return settings.forRequest({ 'query.timeout-ms': value });
  return isSettingName(key) || SETTING_PREFIX.test(key) ? settings.forRequest({ [key]: value }) : settings;
}

function strategyOf(argument: Argument): StrategyCall {
  if (argument instanceof StrategyCall) return argument;
  if (typeof argument === 'string') return new StrategyCall(argument.slice(argument.lastIndexOf('.') + 1), new Map());
  throw invalid('Expected a traversal strategy, such as ReadOnlyStrategy.');
}

export function readSource({ sources }: Bytecode, defaults: Settings): Source {
  let settings = defaults;
  let sack: Seeded | undefined;
  let oneBulk = false;
  let joins = true;
  const sideEffects = new Map<string, Seeded>();
  const strategies = new Map<string, StrategyCall>();
  const read = (instruction: Instruction): void => {
    const { name, args } = instruction;
    switch (name) {
      case 'with':
        settings = withOption(settings, args[0], args.length > 1 ? args[1] : true);
        break;
      case 'withSack':
        sack = seeded(instruction, args);
        break;
      case 'withSideEffect':
        if (typeof args[0] !== 'string') throw misuse(name, 'a name and a value');
        sideEffects.set(args[0], seeded(instruction, args.slice(1)));
        break;
      case 'withBulk':
        oneBulk = args[0] === false;
        break;
      case 'withPath':
        break;
      case 'withStrategies':
        for (const strategy of args.map(strategyOf)) {
          strategies.set(strategy.name, strategy);
          if (strategy.name !== 'OptionsStrategy') continue;
          for (const [key, value] of strategy.options) settings = withOption(settings, key, value);
        }
        break;
      case 'withoutStrategies':
        for (const strategy of args.map(strategyOf)) {
          strategies.delete(strategy.name);
          if (strategy.name === 'ConnectiveStrategy') joins = false;
        }
        break;
      case 'withComputer':
        throw new ShardwalkError(
          'UNSUPPORTED',
          'Shardwalk has no GraphComputer. Run the traversal without withComputer().',
        );
      default:
        throw new ShardwalkError('UNSUPPORTED', `Unknown call '${name}()' on the traversal source.`);
    }
  };
  for (const instruction of sources) located(instruction, () => read(instruction));
  return { settings, strategies: readStrategies(strategies), sideEffects, sack, oneBulk, joins };
}
