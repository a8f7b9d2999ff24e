// Original file: shardwalk/storage/v1/storage.proto


export interface SliceFrame {
  /**
   * Pairs a reply with its read.
   */
  'id'?: (number);
  'body'?: (Buffer | Uint8Array | string);
}

export interface SliceFrame__Output {
  /**
   * Pairs a reply with its read.
   */
  'id': (number);
  'body': (Buffer);
}
