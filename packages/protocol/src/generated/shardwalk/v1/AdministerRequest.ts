// Original file: shardwalk/v1/router.proto

import type { OperationStart as _shardwalk_v1_OperationStart, OperationStart__Output as _shardwalk_v1_OperationStart__Output } from '../../shardwalk/v1/OperationStart.ts';

export interface AdministerRequest {
  'start'?: (_shardwalk_v1_OperationStart | null);
  /**
   * Bytes for the operation, such as a file to import. Closing the stream ends them.
   */
  'upload'?: (Buffer | Uint8Array | string);
  'part'?: "start"|"upload";
}

export interface AdministerRequest__Output {
  'start'?: (_shardwalk_v1_OperationStart__Output | null);
  /**
   * Bytes for the operation, such as a file to import. Closing the stream ends them.
   */
  'upload'?: (Buffer);
  'part'?: "start"|"upload";
}
