import type * as grpc from '@grpc/grpc-js';
import type { MessageTypeDefinition } from '@grpc/proto-loader';

import type { ChunkReply as _shardwalk_storage_v1_ChunkReply, ChunkReply__Output as _shardwalk_storage_v1_ChunkReply__Output } from './shardwalk/storage/v1/ChunkReply.ts';
import type { ChunkRequest as _shardwalk_storage_v1_ChunkRequest, ChunkRequest__Output as _shardwalk_storage_v1_ChunkRequest__Output } from './shardwalk/storage/v1/ChunkRequest.ts';
import type { CopyProgress as _shardwalk_storage_v1_CopyProgress, CopyProgress__Output as _shardwalk_storage_v1_CopyProgress__Output } from './shardwalk/storage/v1/CopyProgress.ts';
import type { FamilySize as _shardwalk_storage_v1_FamilySize, FamilySize__Output as _shardwalk_storage_v1_FamilySize__Output } from './shardwalk/storage/v1/FamilySize.ts';
import type { LeaseReply as _shardwalk_storage_v1_LeaseReply, LeaseReply__Output as _shardwalk_storage_v1_LeaseReply__Output } from './shardwalk/storage/v1/LeaseReply.ts';
import type { LeaseRequest as _shardwalk_storage_v1_LeaseRequest, LeaseRequest__Output as _shardwalk_storage_v1_LeaseRequest__Output } from './shardwalk/storage/v1/LeaseRequest.ts';
import type { PageCacheStatus as _shardwalk_storage_v1_PageCacheStatus, PageCacheStatus__Output as _shardwalk_storage_v1_PageCacheStatus__Output } from './shardwalk/storage/v1/PageCacheStatus.ts';
import type { PartitionActivity as _shardwalk_storage_v1_PartitionActivity, PartitionActivity__Output as _shardwalk_storage_v1_PartitionActivity__Output } from './shardwalk/storage/v1/PartitionActivity.ts';
import type { Place as _shardwalk_storage_v1_Place, Place__Output as _shardwalk_storage_v1_Place__Output } from './shardwalk/storage/v1/Place.ts';
import type { RowSize as _shardwalk_storage_v1_RowSize, RowSize__Output as _shardwalk_storage_v1_RowSize__Output } from './shardwalk/storage/v1/RowSize.ts';
import type { SliceCall as _shardwalk_storage_v1_SliceCall, SliceCall__Output as _shardwalk_storage_v1_SliceCall__Output } from './shardwalk/storage/v1/SliceCall.ts';
import type { SliceReply as _shardwalk_storage_v1_SliceReply, SliceReply__Output as _shardwalk_storage_v1_SliceReply__Output } from './shardwalk/storage/v1/SliceReply.ts';
import type { StatusReply as _shardwalk_storage_v1_StatusReply, StatusReply__Output as _shardwalk_storage_v1_StatusReply__Output } from './shardwalk/storage/v1/StatusReply.ts';
import type { StatusRequest as _shardwalk_storage_v1_StatusRequest, StatusRequest__Output as _shardwalk_storage_v1_StatusRequest__Output } from './shardwalk/storage/v1/StatusRequest.ts';
import type { StorageClient as _shardwalk_storage_v1_StorageClient, StorageDefinition as _shardwalk_storage_v1_StorageDefinition } from './shardwalk/storage/v1/Storage.ts';
import type { SurveyReply as _shardwalk_storage_v1_SurveyReply, SurveyReply__Output as _shardwalk_storage_v1_SurveyReply__Output } from './shardwalk/storage/v1/SurveyReply.ts';
import type { SurveyRequest as _shardwalk_storage_v1_SurveyRequest, SurveyRequest__Output as _shardwalk_storage_v1_SurveyRequest__Output } from './shardwalk/storage/v1/SurveyRequest.ts';
import type { SystemRowsReply as _shardwalk_storage_v1_SystemRowsReply, SystemRowsReply__Output as _shardwalk_storage_v1_SystemRowsReply__Output } from './shardwalk/storage/v1/SystemRowsReply.ts';
import type { SystemRowsRequest as _shardwalk_storage_v1_SystemRowsRequest, SystemRowsRequest__Output as _shardwalk_storage_v1_SystemRowsRequest__Output } from './shardwalk/storage/v1/SystemRowsRequest.ts';

type SubtypeConstructor<Constructor extends new (...args: any) => any, Subtype> = {
  new(...args: ConstructorParameters<Constructor>): Subtype;
};

export interface ProtoGrpcType {
  shardwalk: {
    storage: {
      v1: {
        ChunkReply: MessageTypeDefinition<_shardwalk_storage_v1_ChunkReply, _shardwalk_storage_v1_ChunkReply__Output>
        ChunkRequest: MessageTypeDefinition<_shardwalk_storage_v1_ChunkRequest, _shardwalk_storage_v1_ChunkRequest__Output>
        CopyProgress: MessageTypeDefinition<_shardwalk_storage_v1_CopyProgress, _shardwalk_storage_v1_CopyProgress__Output>
        FamilySize: MessageTypeDefinition<_shardwalk_storage_v1_FamilySize, _shardwalk_storage_v1_FamilySize__Output>
        LeaseReply: MessageTypeDefinition<_shardwalk_storage_v1_LeaseReply, _shardwalk_storage_v1_LeaseReply__Output>
        LeaseRequest: MessageTypeDefinition<_shardwalk_storage_v1_LeaseRequest, _shardwalk_storage_v1_LeaseRequest__Output>
        PageCacheStatus: MessageTypeDefinition<_shardwalk_storage_v1_PageCacheStatus, _shardwalk_storage_v1_PageCacheStatus__Output>
        PartitionActivity: MessageTypeDefinition<_shardwalk_storage_v1_PartitionActivity, _shardwalk_storage_v1_PartitionActivity__Output>
        Place: MessageTypeDefinition<_shardwalk_storage_v1_Place, _shardwalk_storage_v1_Place__Output>
        RowSize: MessageTypeDefinition<_shardwalk_storage_v1_RowSize, _shardwalk_storage_v1_RowSize__Output>
        SliceCall: MessageTypeDefinition<_shardwalk_storage_v1_SliceCall, _shardwalk_storage_v1_SliceCall__Output>
        SliceReply: MessageTypeDefinition<_shardwalk_storage_v1_SliceReply, _shardwalk_storage_v1_SliceReply__Output>
        StatusReply: MessageTypeDefinition<_shardwalk_storage_v1_StatusReply, _shardwalk_storage_v1_StatusReply__Output>
        StatusRequest: MessageTypeDefinition<_shardwalk_storage_v1_StatusRequest, _shardwalk_storage_v1_StatusRequest__Output>
        /**
         * When the node has a secret, every call carries it as `authorization: Bearer SECRET`.
         */
        Storage: SubtypeConstructor<typeof grpc.Client, _shardwalk_storage_v1_StorageClient> & { service: _shardwalk_storage_v1_StorageDefinition }
        SurveyReply: MessageTypeDefinition<_shardwalk_storage_v1_SurveyReply, _shardwalk_storage_v1_SurveyReply__Output>
        SurveyRequest: MessageTypeDefinition<_shardwalk_storage_v1_SurveyRequest, _shardwalk_storage_v1_SurveyRequest__Output>
        SystemRowsReply: MessageTypeDefinition<_shardwalk_storage_v1_SystemRowsReply, _shardwalk_storage_v1_SystemRowsReply__Output>
        SystemRowsRequest: MessageTypeDefinition<_shardwalk_storage_v1_SystemRowsRequest, _shardwalk_storage_v1_SystemRowsRequest__Output>
      }
    }
  }
}

