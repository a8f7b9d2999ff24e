import { Path, type Value, ValueSet } from '@shardwalk/core';
import type { Cell, Plan } from '@shardwalk/engine';
import { noArguments, soleString } from '../arguments.ts';
import { type Call, modulatorsOf } from '../calls.ts';
import { allBy, asOneStep } from '../modulators.ts';
import type { StepCompilers, Translator } from '../translator.ts';
import { where } from '../visibility.ts';

const MODULATORS = ['by', 'from', 'to'];

/** A stop for which `by()` has no result drops the whole path, or with `skipsGaps` only that stop. */
export function modulatedPath(call: Call, translator: Translator, skipsGaps = false): Plan {
  const [from, to] = ['from', 'to'].map((name) => modulatorsOf(call, name).map(soleString).at(-1));
  const children = allBy(call, translator);
  if (children.length === 0) return [{ kind: 'path', from, to }];
  const rebuild = (path: Value, results: readonly Cell[]): Cell => {
    const { labels } = path as Path;
    if (!results.includes(undefined)) return new Path(results as Value[], labels);
    const isPresent = (_: unknown, at: number) => results[at] !== undefined;
    return skipsGaps ? new Path(results.filter(isPresent) as Value[], labels.filter(isPresent)) : undefined;
  };
  const itemsOf = (path: Value) => (path as Path).objects;
  return [
    { kind: 'path', from, to },
    { kind: 'mapItems', name: 'byEachStop()', children, itemsOf, rebuild },
  ];
}

function pathFilter(call: Call, translator: Translator): Plan {
  noArguments(call);
  const negated = call.name === 'cyclicPath';
  if (call.modulators.length === 0) return [{ kind: 'simplePath', negated }];
  const passes = (path: Value) => new ValueSet((path as Path).objects).size < (path as Path).objects.length === negated;
  return [where([...modulatedPath(call, translator), { kind: 'check', name: `${call.name}()`, passes }])];
}

export const pathSteps: StepCompilers = {
  path: {
    takes: MODULATORS,
    compile(call, translator) {
      noArguments(call);
      return asOneStep(modulatedPath(call, translator));
    },
  },
  simplePath: { takes: MODULATORS, compile: pathFilter },
  cyclicPath: { takes: MODULATORS, compile: pathFilter },
};
