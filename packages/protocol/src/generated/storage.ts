import type * as grpc from '@grpc/grpc-js';
import type { MessageTypeDefinition } from '@grpc/proto-loader';

import type { SliceFrame as _shardwalk_storage_v1_SliceFrame, SliceFrame__Output as _shardwalk_storage_v1_SliceFrame__Output } from './shardwalk/storage/v1/SliceFrame.ts';
import type { StorageClient as _shardwalk_storage_v1_StorageClient, StorageDefinition as _shardwalk_storage_v1_StorageDefinition } from './shardwalk/storage/v1/Storage.ts';

type SubtypeConstructor<Constructor extends new (...args: any) => any, Subtype> = {
  new(...args: ConstructorParameters<Constructor>): Subtype;
};

export interface ProtoGrpcType {
  shardwalk: {
    storage: {
      v1: {
        SliceFrame: MessageTypeDefinition<_shardwalk_storage_v1_SliceFrame, _shardwalk_storage_v1_SliceFrame__Output>
        Storage: SubtypeConstructor<typeof grpc.Client, _shardwalk_storage_v1_StorageClient> & { service: _shardwalk_storage_v1_StorageDefinition }
      }
    }
  }
}

