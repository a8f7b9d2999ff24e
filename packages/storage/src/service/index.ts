export * from './monitoring.ts';
export * from './storage-service.ts';
