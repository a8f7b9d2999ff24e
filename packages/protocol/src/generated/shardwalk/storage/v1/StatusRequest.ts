// Original file: shardwalk/storage/v1/storage.proto


export interface StatusRequest {
}

export interface StatusRequest__Output {
}
