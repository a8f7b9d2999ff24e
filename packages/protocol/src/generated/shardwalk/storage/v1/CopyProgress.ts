// Original file: shardwalk/storage/v1/storage.proto

import type { Long } from '@grpc/proto-loader';

export interface CopyProgress {
  'partition'?: (number);
  /**
   * waiting, copying or catching-up.
   */
  'phase'?: (string);
  'copiedBytes'?: (number | string | Long);
}

export interface CopyProgress__Output {
  'partition': (number);
  /**
   * waiting, copying or catching-up.
   */
  'phase': (string);
  'copiedBytes': (number);
}
