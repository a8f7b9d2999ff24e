// Original file: shardwalk/storage/v1/storage.proto

import type { Long } from '@grpc/proto-loader';

/**
 * Keeps exactly these positions readable for the holder, replacing its earlier lease.
 */
export interface LeaseRequest {
  'holder'?: (string);
  'positions'?: (number | string | Long)[];
  'ttlMs'?: (number | string | Long);
}

/**
 * Keeps exactly these positions readable for the holder, replacing its earlier lease.
 */
export interface LeaseRequest__Output {
  'holder': (string);
  'positions': (number)[];
  'ttlMs': (number);
}
