// Original file: shardwalk/v1/router.proto


export interface CommitRequest {
  'transaction'?: (string);
  /**
   * The token given to Begin. With it, a commit whose answer was lost can be repeated on any router: it succeeds if
   * the first one landed, and if it fails with UNAVAILABLE or CONFLICT the first one never will.
   */
  'token'?: (string);
}

export interface CommitRequest__Output {
  'transaction': (string);
  /**
   * The token given to Begin. With it, a commit whose answer was lost can be repeated on any router: it succeeds if
   * the first one landed, and if it fails with UNAVAILABLE or CONFLICT the first one never will.
   */
  'token': (string);
}
