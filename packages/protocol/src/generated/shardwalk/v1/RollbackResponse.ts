// Original file: shardwalk/v1/router.proto


export interface RollbackResponse {
}

export interface RollbackResponse__Output {
}
