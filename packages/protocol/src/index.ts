export * from './api/errors.ts';
export * from './api/queries.ts';
export * from './services.ts';
