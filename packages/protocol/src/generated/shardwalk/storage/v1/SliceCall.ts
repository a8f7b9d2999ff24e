// Original file: shardwalk/storage/v1/storage.proto


/**
 * A read names thousands of rows, so it travels as one field of bytes. docs/storage.md gives their format.
 */
export interface SliceCall {
  /**
   * Pairs a reply with its read.
   */
  'id'?: (number);
  'read'?: (Buffer | Uint8Array | string);
  /**
   * In place of a read: gives up the earlier one with this id.
   */
  'cancel'?: (boolean);
}

/**
 * A read names thousands of rows, so it travels as one field of bytes. docs/storage.md gives their format.
 */
export interface SliceCall__Output {
  /**
   * Pairs a reply with its read.
   */
  'id': (number);
  'read': (Buffer);
  /**
   * In place of a read: gives up the earlier one with this id.
   */
  'cancel': (boolean);
}
