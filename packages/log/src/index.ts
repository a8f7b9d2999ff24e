export * from './commit-log.ts';
export * from './directory-lock.ts';
export * from './file/file-log.ts';
export * from './local-presence.ts';
export * from './presence.ts';
