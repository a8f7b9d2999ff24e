// Original file: shardwalk/v1/router.proto


export interface Failure {
  /**
   * Such as "SYNTAX" or "CONFLICT".
   */
  'code'?: (string);
  'message'?: (string);
  /**
   * Both count from 1, and are 0 if the error has no place in the query's text.
   */
  'line'?: (number);
  'column'?: (number);
}

export interface Failure__Output {
  /**
   * Such as "SYNTAX" or "CONFLICT".
   */
  'code': (string);
  'message': (string);
  /**
   * Both count from 1, and are 0 if the error has no place in the query's text.
   */
  'line': (number);
  'column': (number);
}
