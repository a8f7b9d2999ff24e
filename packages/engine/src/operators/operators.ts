import type { Operators } from '../plan/operator.ts';
import { type ConstantStep, constant } from './source/constant.ts';

export type TraversalStep = ConstantStep;

export const traversalOperators: Operators<TraversalStep> = { constant };
