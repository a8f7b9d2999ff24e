import type * as v from 'valibot';

/** Every administrative operation, by its public name. Each is loaded when it is first used. */
export const operations = {
  'backup.create': async () => (await import('./backup.ts')).backUp,
  'backup.restore': async () => (await import('./backup.ts')).restore,
  check: async () => (await import('./check.ts')).check,
  'cluster.status': async () => (await import('./partitions.ts')).showStatus,
  'partitions.cancel-move': async () => (await import('./partitions.ts')).cancelMove,
  'partitions.drain': async () => (await import('./partitions.ts')).drainNodes,
  'partitions.list': async () => (await import('./partitions.ts')).listPartitions,
  'partitions.locate': async () => (await import('./partitions.ts')).locateVertices,
  'partitions.move': async () => (await import('./partitions.ts')).movePartition,
  'partitions.rebalance': async () => (await import('./partitions.ts')).rebalancePartitions,
  'partitions.report': async () => (await import('./partitions.ts')).reportPartitions,
  export: async () => (await import('./transfer.ts')).exportFiles,
  import: async () => (await import('./transfer.ts')).importFiles,
  'queries.cancel': async () => (await import('./queries.ts')).cancelQuery,
  'queries.list': async () => (await import('./queries.ts')).listQueries,
  'schema.apply': async () => (await import('./schema.ts')).applySchema,
  'schema.drop-index': async () => (await import('./schema.ts')).dropIndex,
  'schema.show': async () => (await import('./schema.ts')).showSchema,
  vocabulary: async () => (await import('./vocabulary.ts')).vocabulary,
};

export type OperationName = keyof typeof operations;
type OperationOf<Name extends OperationName> = Awaited<ReturnType<(typeof operations)[Name]>>;
export type OperationInput<Name extends OperationName> = v.InferInput<OperationOf<Name>['input']>;
export type OperationResult<Name extends OperationName> = Awaited<ReturnType<OperationOf<Name>['run']>>;
