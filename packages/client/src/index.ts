export * from './database.ts';
export * from './parameters.ts';
export * from './results.ts';
export * from './transport.ts';
