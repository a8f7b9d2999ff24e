import type { Operators } from '../plan/operator.ts';

export type RelationalStep = never;

export const relationalOperators: Operators<RelationalStep> = {};
