// Original file: shardwalk/storage/v1/storage.proto


export interface SliceReply {
  'id'?: (number);
  'reply'?: (Buffer | Uint8Array | string);
  /**
   * Set in place of a reply.
   */
  'errorCode'?: (string);
  'errorMessage'?: (string);
}

export interface SliceReply__Output {
  'id': (number);
  'reply': (Buffer);
  /**
   * Set in place of a reply.
   */
  'errorCode': (string);
  'errorMessage': (string);
}
