export * from './graph.ts';
export * from './statement.ts';
