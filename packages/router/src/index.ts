export * from './rows/row-store.ts';
