import type { TraversalStep } from '../operators/operators.ts';
import type { RelationalStep } from '../relational/operators.ts';

export type Step = TraversalStep | RelationalStep;
export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>;

/** Each step's output is the next one's input. An empty plan passes its rows through. */
export type Plan = readonly Step[];
