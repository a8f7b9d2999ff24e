// Original file: shardwalk/v1/router.proto


export interface BeginRequest {
  /**
   * Defaults for the transaction's statements.
   */
  'settings'?: ({[key: string]: string});
  'readOnly'?: (boolean);
  /**
   * Any unique text, such as a UUID. Two transactions with one token write once.
   */
  'token'?: (string);
}

export interface BeginRequest__Output {
  /**
   * Defaults for the transaction's statements.
   */
  'settings': ({[key: string]: string});
  'readOnly': (boolean);
  /**
   * Any unique text, such as a UUID. Two transactions with one token write once.
   */
  'token': (string);
}
