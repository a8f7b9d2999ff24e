import type * as v from 'valibot';

/** Every administrative operation, by its public name. Each is loaded when it is first used. */
export const operations = {
  'queries.cancel': async () => (await import('./queries.ts')).cancelQuery,
  'queries.list': async () => (await import('./queries.ts')).listQueries,
  vocabulary: async () => (await import('./vocabulary.ts')).vocabulary,
};

export type OperationName = keyof typeof operations;
type OperationOf<Name extends OperationName> = Awaited<ReturnType<(typeof operations)[Name]>>;
export type OperationInput<Name extends OperationName> = v.InferInput<OperationOf<Name>['input']>;
export type OperationResult<Name extends OperationName> = Awaited<ReturnType<OperationOf<Name>['run']>>;
