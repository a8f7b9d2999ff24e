export * from './rows/open.ts';
export * from './rows/options.ts';
export * from './rows/row-store.ts';
