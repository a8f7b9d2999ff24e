export type { ClusterLink } from './node/peers.ts';
export * from './storage-node.ts';
