// Original file: shardwalk/storage/v1/storage.proto

import type { Long } from '@grpc/proto-loader';

/**
 * An entry's place in a partition's order.
 */
export interface Place {
  'family'?: (number);
  'owner'?: (number | string | Long);
  'group'?: (Buffer | Uint8Array | string);
  'major'?: (number | string | Long);
  'minor'?: (number | string | Long);
}

/**
 * An entry's place in a partition's order.
 */
export interface Place__Output {
  'family': (number);
  'owner': (number);
  'group': (Buffer);
  'major': (number);
  'minor': (number);
}
