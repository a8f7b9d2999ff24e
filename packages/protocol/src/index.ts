export * from './services.ts';
export * from './api/errors.ts';
export * from './api/queries.ts';
