import type { Argument } from '@shardwalk/core';
import type { Direction, Plan, Step, StepOf } from '@shardwalk/engine';
import { misuse } from '../../functions/arguments.ts';
import { ids, names, noArguments, valueArgument } from '../arguments.ts';
import { type Call, invalid, isToken } from '../calls.ts';
import type { StepCompilers, Translator } from '../translator.ts';
import { farEnd, inSubgraph, visibleEdges, visibleVertices } from '../visibility.ts';

function scan(on: 'vertex' | 'edge', call: Call, translator: Translator): Plan {
  const { idKey } = translator.strategies;
  const given = call.args.length === 0 ? undefined : ids(call, call.args);
  const step: Step =
    idKey !== undefined && given !== undefined
      ? { kind: 'scan', on, filter: { conditions: [{ key: idKey, test: { op: 'within', operand: given } }] } }
      : { kind: 'scan', on, ids: given, filter: {} };
  return [step, ...(on === 'vertex' ? visibleVertices(translator) : visibleEdges(translator))];
}

function expand(
  call: Call,
  direction: Direction,
  to: 'vertex' | 'edge',
  args: readonly Argument[],
  translator: Translator,
): Plan {
  const labels = names(call, args);
  const { edgeLabels, subgraph } = translator.strategies;
  if (labels === undefined && edgeLabels !== undefined) {
    translator.verify(
      edgeLabels,
      `The provided traversal contains a vertex step without any specified edge label: ${call.name}().`,
    );
  }
  const step: StepOf<'expand'> = { kind: 'expand', direction, to, filter: { labels: labels && [...new Set(labels)] } };
  if (to === 'edge') return [step, ...visibleEdges(translator, direction)];
  if (subgraph?.edges === undefined) return [step, ...visibleVertices(translator)];
  return [
    { ...step, to: 'edge' },
    ...inSubgraph('edges', translator),
    farEnd(direction),
    ...visibleVertices(translator),
  ];
}

function directionOf({ name, args }: Call): Direction {
  if (!isToken(args[0], 'Direction')) throw misuse(name, 'a Direction');
  return args[0].name.toLowerCase() as Direction;
}

function endpoint(end: StepOf<'endpoint'>['end'], translator: Translator): Plan {
  return [{ kind: 'endpoint', end }, ...visibleVertices(translator)];
}

function stepsFor(direction: Direction): StepCompilers {
  return {
    [direction]: (call, translator) => expand(call, direction, 'vertex', call.args, translator),
    [`${direction}E`]: (call, translator) => expand(call, direction, 'edge', call.args, translator),
    [`${direction}V`]: (call, translator) => {
      noArguments(call);
      return endpoint(direction, translator);
    },
  };
}

export const graphSteps: StepCompilers = {
  V: (call, translator) => scan('vertex', call, translator),
  E: (call, translator) => scan('edge', call, translator),
  ...stepsFor('out'),
  ...stepsFor('in'),
  ...stepsFor('both'),
  to: (call, translator) => expand(call, directionOf(call), 'vertex', call.args.slice(1), translator),
  toE: (call, translator) => expand(call, directionOf(call), 'edge', call.args.slice(1), translator),
  toV: (call, translator) => endpoint(directionOf(call), translator),
  otherV(call, translator) {
    noArguments(call);
    return endpoint('other', translator);
  },
  inject(call, translator, { isStart, isFirst }) {
    if (translator.loops.length > 0) throw invalid('The parent of inject()-step can not be repeat()-step.');
    const values = call.args.map((argument) => valueArgument(call, argument));
    return [{ kind: 'inject', values, place: isStart ? 'instead' : isFirst ? 'after' : 'before' }];
  },
};
