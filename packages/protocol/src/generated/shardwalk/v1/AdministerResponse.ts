// Original file: shardwalk/v1/router.proto


export interface AdministerResponse {
  'resultJson'?: (string);
  'progress'?: (string);
  /**
   * Bytes from the operation, such as a backup.
   */
  'download'?: (Buffer | Uint8Array | string);
  'part'?: "resultJson"|"progress"|"download";
}

export interface AdministerResponse__Output {
  'resultJson'?: (string);
  'progress'?: (string);
  /**
   * Bytes from the operation, such as a backup.
   */
  'download'?: (Buffer);
  'part'?: "resultJson"|"progress"|"download";
}
