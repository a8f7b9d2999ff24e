// Original file: shardwalk/storage/v1/storage.proto

import type { Long } from '@grpc/proto-loader';

export interface PageCacheStatus {
  'hits'?: (number | string | Long);
  'misses'?: (number | string | Long);
  'bytes'?: (number | string | Long);
  'budgetBytes'?: (number | string | Long);
}

export interface PageCacheStatus__Output {
  'hits': (number);
  'misses': (number);
  'bytes': (number);
  'budgetBytes': (number);
}
