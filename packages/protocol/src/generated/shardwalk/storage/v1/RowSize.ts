// Original file: shardwalk/storage/v1/storage.proto

import type { Long } from '@grpc/proto-loader';

export interface RowSize {
  'family'?: (number);
  'owner'?: (number | string | Long);
  'entries'?: (number | string | Long);
}

export interface RowSize__Output {
  'family': (number);
  'owner': (number);
  'entries': (number);
}
