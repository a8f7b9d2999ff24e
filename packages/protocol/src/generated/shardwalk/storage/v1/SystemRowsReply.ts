// Original file: shardwalk/storage/v1/storage.proto

import type { Long } from '@grpc/proto-loader';

export interface SystemRowsReply {
  'position'?: (number | string | Long);
  /**
   * Pages, by family.
   */
  'rows'?: ({[key: number]: Buffer | Uint8Array | string});
}

export interface SystemRowsReply__Output {
  'position': (number);
  /**
   * Pages, by family.
   */
  'rows': ({[key: number]: Buffer});
}
