// Original file: shardwalk/storage/v1/storage.proto

import type { Long } from '@grpc/proto-loader';

export interface PartitionActivity {
  'partition'?: (number);
  'diskBytes'?: (number | string | Long);
  'rowsRead'?: (number | string | Long);
  'rowsWritten'?: (number | string | Long);
}

export interface PartitionActivity__Output {
  'partition': (number);
  'diskBytes': (number);
  'rowsRead': (number);
  'rowsWritten': (number);
}
