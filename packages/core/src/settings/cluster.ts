import { MAX_PARTITIONS } from '../rows/address.ts';
import { integer, setting } from './declaration.ts';

export const clusterSettings = {
  'cluster.max-partitions': setting(integer(1, MAX_PARTITIONS), 32, 'graph', 'The number of partitions.'),
  'cluster.replicas': setting(
    integer(1, 9),
    3,
    'process',
    'The copies of each partition in a new graph, or one on each node if there are fewer nodes.',
  ),
  'cluster.storage-nodes': setting(integer(1), 1, 'process', 'The storage nodes that a new graph waits for.'),
};
