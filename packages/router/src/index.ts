export * from './admin/operations.ts';
export * from './queries/request.ts';
export * from './router.ts';
export * from './rows/open.ts';
export * from './rows/options.ts';
export * from './rows/row-store.ts';
export * from './security/authenticator.ts';
export * from './security/caller.ts';
