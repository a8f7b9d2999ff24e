export * from './storage-node.ts';
