import { traversalOperators } from '../operators/operators.ts';
import { relationalOperators } from '../relational/operators.ts';
import type { Operator, Operators, Traits } from './operator.ts';
import type { Step } from './step.ts';

let operators: Operators<Step> | undefined;

export function operatorOf(step: Step): Operator<Step> {
  // Made on first use, since operators that run children import this file in turn.
  operators ??= { ...traversalOperators(), ...relationalOperators };
  return operators[step.kind] as Operator<Step>;
}

export function traitsOf(step: Step): Traits {
  return operatorOf(step).traits(step);
}
