export * from './commit-log.ts';
export * from './presence.ts';
