// Original file: shardwalk/v1/router.proto


export interface BeginResponse {
  'transaction'?: (string);
}

export interface BeginResponse__Output {
  'transaction': (string);
}
