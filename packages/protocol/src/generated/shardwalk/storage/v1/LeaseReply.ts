// Original file: shardwalk/storage/v1/storage.proto


export interface LeaseReply {
}

export interface LeaseReply__Output {
}
