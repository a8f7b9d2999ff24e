export { isPlainValue } from '@shardwalk/core';
export { integerOf, itemsOf, type ValueFunction } from './arguments.ts';
export { type MathExpression, parseMath } from './math.ts';
export { applyOperator, greatestOf, leastOf } from './operators.ts';
export { toPredicate } from './predicates.ts';
export { binaryFunction, valueFunction } from './steps.ts';
export { concatStrings, type Format, parseFormat } from './strings.ts';
