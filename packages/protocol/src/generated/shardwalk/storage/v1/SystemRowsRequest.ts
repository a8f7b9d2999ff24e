// Original file: shardwalk/storage/v1/storage.proto


export interface SystemRowsRequest {
}

export interface SystemRowsRequest__Output {
}
