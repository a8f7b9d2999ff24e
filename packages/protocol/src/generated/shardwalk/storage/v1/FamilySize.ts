// Original file: shardwalk/storage/v1/storage.proto

import type { Long } from '@grpc/proto-loader';

export interface FamilySize {
  'family'?: (number);
  'rows'?: (number | string | Long);
  'entries'?: (number | string | Long);
  'bytes'?: (number | string | Long);
}

export interface FamilySize__Output {
  'family': (number);
  'rows': (number);
  'entries': (number);
  'bytes': (number);
}
