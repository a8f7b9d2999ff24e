// Original file: shardwalk/v1/router.proto


export interface CommitResponse {
}

export interface CommitResponse__Output {
}
