import { MAX_PARTITIONS } from '../rows/address.ts';
import { integer, setting } from './declaration.ts';

export const clusterSettings = {
  'cluster.max-partitions': setting(integer(1, MAX_PARTITIONS), 32, 'graph', 'The number of partitions.'),
};
