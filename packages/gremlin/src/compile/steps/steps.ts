import { ShardwalkError } from '@shardwalk/core';
import { closest } from 'fastest-levenshtein';
import type { StepCompiler } from '../translator.ts';
import { branchSteps } from './branch.ts';
import { elementSteps } from './element.ts';
import { filterSteps } from './filter.ts';
import { graphSteps } from './graph.ts';
import { hasSteps } from './has.ts';
import { mapSteps } from './map.ts';
import { matchSteps } from './match.ts';
import { mergeSteps } from './merge.ts';
import { orderSteps } from './order.ts';
import { pathSteps } from './path.ts';
import { reduceSteps } from './reduce.ts';
import { selectSteps } from './select.ts';
import { sideEffectSteps } from './side-effect.ts';
import { whereSteps } from './where.ts';
import { writeSteps } from './write.ts';

const COMPILERS = new Map(
  [
    branchSteps,
    elementSteps,
    filterSteps,
    graphSteps,
    hasSteps,
    mapSteps,
    matchSteps,
    mergeSteps,
    orderSteps,
    pathSteps,
    reduceSteps,
    selectSteps,
    sideEffectSteps,
    whereSteps,
    writeSteps,
  ]
    .flatMap((family) => Object.entries(family))
    .map(([name, step]): [string, StepCompiler] => [name, typeof step === 'function' ? { compile: step } : step]),
);

const NO_COMPUTER = 'needs a GraphComputer, which Shardwalk does not have';
const REFUSALS = new Map([
  ...['pageRank', 'peerPressure', 'connectedComponent', 'program'].map((name) => [name, NO_COMPUTER] as const),
  ['shortestPath', `${NO_COMPUTER}. Use repeat(out().simplePath()).until(…).path().limit(1)`],
  ['call', 'needs a service, and Shardwalk registers none'],
  ['io', 'can only begin a traversal'],
  ['explain', 'must be the last step'],
  ['profile', 'must be the last step, or be followed only by cap()'],
]);

const MODULATORS = 'as by emit from option times until with read write io explain profile'.split(' ');

/** Everything that may follow a dot in a traversal. */
export const STEP_NAMES: readonly string[] = [...COMPILERS.keys(), ...MODULATORS]
  .filter((name) => !name.startsWith('~'))
  .sort();

export function compilerOf(name: string): StepCompiler {
  const compiler = COMPILERS.get(name);
  if (compiler !== undefined) return compiler;
  const refusal = REFUSALS.get(name);
  if (refusal !== undefined) throw new ShardwalkError('UNSUPPORTED', `${name}() ${refusal}.`);
  const shown = name.slice(0, 100);
  const nearest =
    STEP_NAMES.find((known) => known.toLowerCase() === shown.toLowerCase()) ?? closest(shown, [...STEP_NAMES]);
  throw new ShardwalkError('SYNTAX', `Unknown step '${shown}()'. Did you mean '${nearest}()'?`);
}
