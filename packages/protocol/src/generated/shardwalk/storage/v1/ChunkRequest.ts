// Original file: shardwalk/storage/v1/storage.proto

import type { Place as _shardwalk_storage_v1_Place, Place__Output as _shardwalk_storage_v1_Place__Output } from '../../../shardwalk/storage/v1/Place.ts';
import type { Long } from '@grpc/proto-loader';

export interface ChunkRequest {
  'partition'?: (number);
  'position'?: (number | string | Long);
  /**
   * Lets the node read at its newest position, if that is later.
   */
  'orLater'?: (boolean);
  'from'?: (_shardwalk_storage_v1_Place | null);
  'targetBytes'?: (number);
}

export interface ChunkRequest__Output {
  'partition': (number);
  'position': (number);
  /**
   * Lets the node read at its newest position, if that is later.
   */
  'orLater': (boolean);
  'from': (_shardwalk_storage_v1_Place__Output | null);
  'targetBytes': (number);
}
