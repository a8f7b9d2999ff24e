// Original file: shardwalk/storage/v1/storage.proto

import type { FamilySize as _shardwalk_storage_v1_FamilySize, FamilySize__Output as _shardwalk_storage_v1_FamilySize__Output } from '../../../shardwalk/storage/v1/FamilySize.ts';
import type { RowSize as _shardwalk_storage_v1_RowSize, RowSize__Output as _shardwalk_storage_v1_RowSize__Output } from '../../../shardwalk/storage/v1/RowSize.ts';
import type { Long } from '@grpc/proto-loader';

export interface SurveyReply {
  'families'?: (_shardwalk_storage_v1_FamilySize)[];
  'largestRows'?: (_shardwalk_storage_v1_RowSize)[];
  'digest'?: (string);
  /**
   * The edges that have both halves in this partition.
   */
  'localEdges'?: (number | string | Long);
}

export interface SurveyReply__Output {
  'families': (_shardwalk_storage_v1_FamilySize__Output)[];
  'largestRows': (_shardwalk_storage_v1_RowSize__Output)[];
  'digest': (string);
  /**
   * The edges that have both halves in this partition.
   */
  'localEdges': (number);
}
