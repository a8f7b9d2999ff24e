// Original file: shardwalk/v1/router.proto


export interface RollbackRequest {
  'transaction'?: (string);
}

export interface RollbackRequest__Output {
  'transaction': (string);
}
