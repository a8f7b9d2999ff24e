export * from './api/errors.ts';
export * from './api/queries.ts';
export * from './servers.ts';
export * from './services.ts';
export * from './storage/link.ts';
export * from './storage/read-codec.ts';
export * from './storage/reply-codec.ts';
export * from './storage/storage-client.ts';
