import { closest } from 'fastest-levenshtein';
import { fieldOf } from '../values/comparison.ts';
import { arrayAggregates } from './aggregates.ts';
import { collectionFunctions } from './collections.ts';
import { dateFunctions } from './dates.ts';
import { type BuiltIn, lenient } from './definition.ts';
import { numberFunctions } from './numbers.ts';
import { operators } from './operators.ts';
import { stringFunctions } from './strings.ts';
import { typeFunctions } from './types.ts';

/** Functions that read one field. The binder turns them into that, so that the planner sees what is needed. */
export const FIELD_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ['VERTICES', 'Vertices'],
  ['PATH_VERTICES', 'Vertices'],
  ['EDGES', 'Edges'],
  ['PATH_EDGES', 'Edges'],
  ['ID', '~id'],
  ['LABEL', '~label'],
]);

const functions = new Map<string, BuiltIn>(
  [stringFunctions, numberFunctions, dateFunctions, collectionFunctions, typeFunctions, arrayAggregates]
    .flatMap((library) => Object.entries(library))
    .flatMap(([names, builtIn]) => names.split(' ').map((name) => [name, builtIn] as const)),
);
for (const [name, field] of FIELD_FUNCTIONS) {
  functions.set(
    name,
    lenient(1, 1, ([value]) => fieldOf(value, field)),
  );
}

const squeezed = (name: string): string => name.toUpperCase().replaceAll(/[-_]/g, '');
const namesBySpelling = new Map([...functions.keys()].map((name) => [squeezed(name), name]));

/** The function's own name. Case and underscores do not matter, so `ifNull` is IF_NULL. */
export function functionName(spelling: string): string | undefined {
  return namesBySpelling.get(squeezed(spelling));
}

export function functionNames(): string[] {
  return [...functions.keys()];
}

export function nearestFunctionName(spelling: string): string {
  return closest(spelling.slice(0, 100).toUpperCase(), functionNames());
}

/** An operator or a function, by its own name. Undefined for AND, OR and CASE. */
export function builtInOf(name: string): BuiltIn | undefined {
  return Object.hasOwn(operators, name) ? operators[name] : functions.get(name);
}
