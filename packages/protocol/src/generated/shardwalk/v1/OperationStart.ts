// Original file: shardwalk/v1/router.proto


export interface OperationStart {
  /**
   * Such as "schema.show".
   */
  'name'?: (string);
  /**
   * A JSON object. Empty means {}.
   */
  'inputJson'?: (string);
  'settings'?: ({[key: string]: string});
}

export interface OperationStart__Output {
  /**
   * Such as "schema.show".
   */
  'name': (string);
  /**
   * A JSON object. Empty means {}.
   */
  'inputJson': (string);
  'settings': ({[key: string]: string});
}
