// Original file: shardwalk/storage/v1/storage.proto

import type { PartitionActivity as _shardwalk_storage_v1_PartitionActivity, PartitionActivity__Output as _shardwalk_storage_v1_PartitionActivity__Output } from '../../../shardwalk/storage/v1/PartitionActivity.ts';
import type { CopyProgress as _shardwalk_storage_v1_CopyProgress, CopyProgress__Output as _shardwalk_storage_v1_CopyProgress__Output } from '../../../shardwalk/storage/v1/CopyProgress.ts';
import type { PageCacheStatus as _shardwalk_storage_v1_PageCacheStatus, PageCacheStatus__Output as _shardwalk_storage_v1_PageCacheStatus__Output } from '../../../shardwalk/storage/v1/PageCacheStatus.ts';
import type { Long } from '@grpc/proto-loader';

export interface StatusReply {
  'id'?: (string);
  'applied'?: (number | string | Long);
  /**
   * Why the node cannot follow the log just now.
   */
  'trouble'?: (string);
  'partitions'?: (_shardwalk_storage_v1_PartitionActivity)[];
  'copies'?: (_shardwalk_storage_v1_CopyProgress)[];
  'pageCache'?: (_shardwalk_storage_v1_PageCacheStatus | null);
  'snapshots'?: (number);
}

export interface StatusReply__Output {
  'id': (string);
  'applied': (number);
  /**
   * Why the node cannot follow the log just now.
   */
  'trouble': (string);
  'partitions': (_shardwalk_storage_v1_PartitionActivity__Output)[];
  'copies': (_shardwalk_storage_v1_CopyProgress__Output)[];
  'pageCache': (_shardwalk_storage_v1_PageCacheStatus__Output | null);
  'snapshots': (number);
}
