// Original file: shardwalk/storage/v1/storage.proto

import type { Place as _shardwalk_storage_v1_Place, Place__Output as _shardwalk_storage_v1_Place__Output } from '../../../shardwalk/storage/v1/Place.ts';
import type { Long } from '@grpc/proto-loader';

export interface ChunkReply {
  'changes'?: (Buffer | Uint8Array | string);
  'position'?: (number | string | Long);
  /**
   * Absent after the last chunk.
   */
  'next'?: (_shardwalk_storage_v1_Place | null);
}

export interface ChunkReply__Output {
  'changes': (Buffer);
  'position': (number);
  /**
   * Absent after the last chunk.
   */
  'next': (_shardwalk_storage_v1_Place__Output | null);
}
