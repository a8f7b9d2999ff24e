// Original file: shardwalk/storage/v1/storage.proto

import type * as grpc from '@grpc/grpc-js'
import type { MethodDefinition } from '@grpc/proto-loader'
import type { ChunkReply as _shardwalk_storage_v1_ChunkReply, ChunkReply__Output as _shardwalk_storage_v1_ChunkReply__Output } from '../../../shardwalk/storage/v1/ChunkReply.ts';
import type { ChunkRequest as _shardwalk_storage_v1_ChunkRequest, ChunkRequest__Output as _shardwalk_storage_v1_ChunkRequest__Output } from '../../../shardwalk/storage/v1/ChunkRequest.ts';
import type { LeaseReply as _shardwalk_storage_v1_LeaseReply, LeaseReply__Output as _shardwalk_storage_v1_LeaseReply__Output } from '../../../shardwalk/storage/v1/LeaseReply.ts';
import type { LeaseRequest as _shardwalk_storage_v1_LeaseRequest, LeaseRequest__Output as _shardwalk_storage_v1_LeaseRequest__Output } from '../../../shardwalk/storage/v1/LeaseRequest.ts';
import type { SliceCall as _shardwalk_storage_v1_SliceCall, SliceCall__Output as _shardwalk_storage_v1_SliceCall__Output } from '../../../shardwalk/storage/v1/SliceCall.ts';
import type { SliceReply as _shardwalk_storage_v1_SliceReply, SliceReply__Output as _shardwalk_storage_v1_SliceReply__Output } from '../../../shardwalk/storage/v1/SliceReply.ts';
import type { StatusReply as _shardwalk_storage_v1_StatusReply, StatusReply__Output as _shardwalk_storage_v1_StatusReply__Output } from '../../../shardwalk/storage/v1/StatusReply.ts';
import type { StatusRequest as _shardwalk_storage_v1_StatusRequest, StatusRequest__Output as _shardwalk_storage_v1_StatusRequest__Output } from '../../../shardwalk/storage/v1/StatusRequest.ts';
import type { SurveyReply as _shardwalk_storage_v1_SurveyReply, SurveyReply__Output as _shardwalk_storage_v1_SurveyReply__Output } from '../../../shardwalk/storage/v1/SurveyReply.ts';
import type { SurveyRequest as _shardwalk_storage_v1_SurveyRequest, SurveyRequest__Output as _shardwalk_storage_v1_SurveyRequest__Output } from '../../../shardwalk/storage/v1/SurveyRequest.ts';
import type { SystemRowsReply as _shardwalk_storage_v1_SystemRowsReply, SystemRowsReply__Output as _shardwalk_storage_v1_SystemRowsReply__Output } from '../../../shardwalk/storage/v1/SystemRowsReply.ts';
import type { SystemRowsRequest as _shardwalk_storage_v1_SystemRowsRequest, SystemRowsRequest__Output as _shardwalk_storage_v1_SystemRowsRequest__Output } from '../../../shardwalk/storage/v1/SystemRowsRequest.ts';

/**
 * When the node has a secret, every call carries it as `authorization: Bearer SECRET`.
 */
export interface StorageClient extends grpc.Client {
  Lease(argument: _shardwalk_storage_v1_LeaseRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_LeaseReply__Output>): grpc.ClientUnaryCall;
  Lease(argument: _shardwalk_storage_v1_LeaseRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_storage_v1_LeaseReply__Output>): grpc.ClientUnaryCall;
  Lease(argument: _shardwalk_storage_v1_LeaseRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_LeaseReply__Output>): grpc.ClientUnaryCall;
  Lease(argument: _shardwalk_storage_v1_LeaseRequest, callback: grpc.requestCallback<_shardwalk_storage_v1_LeaseReply__Output>): grpc.ClientUnaryCall;
  lease(argument: _shardwalk_storage_v1_LeaseRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_LeaseReply__Output>): grpc.ClientUnaryCall;
  lease(argument: _shardwalk_storage_v1_LeaseRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_storage_v1_LeaseReply__Output>): grpc.ClientUnaryCall;
  lease(argument: _shardwalk_storage_v1_LeaseRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_LeaseReply__Output>): grpc.ClientUnaryCall;
  lease(argument: _shardwalk_storage_v1_LeaseRequest, callback: grpc.requestCallback<_shardwalk_storage_v1_LeaseReply__Output>): grpc.ClientUnaryCall;
  
  /**
   * Part of a partition, for a copy or a backup.
   */
  ReadChunk(argument: _shardwalk_storage_v1_ChunkRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_ChunkReply__Output>): grpc.ClientUnaryCall;
  ReadChunk(argument: _shardwalk_storage_v1_ChunkRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_storage_v1_ChunkReply__Output>): grpc.ClientUnaryCall;
  ReadChunk(argument: _shardwalk_storage_v1_ChunkRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_ChunkReply__Output>): grpc.ClientUnaryCall;
  ReadChunk(argument: _shardwalk_storage_v1_ChunkRequest, callback: grpc.requestCallback<_shardwalk_storage_v1_ChunkReply__Output>): grpc.ClientUnaryCall;
  /**
   * Part of a partition, for a copy or a backup.
   */
  readChunk(argument: _shardwalk_storage_v1_ChunkRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_ChunkReply__Output>): grpc.ClientUnaryCall;
  readChunk(argument: _shardwalk_storage_v1_ChunkRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_storage_v1_ChunkReply__Output>): grpc.ClientUnaryCall;
  readChunk(argument: _shardwalk_storage_v1_ChunkRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_ChunkReply__Output>): grpc.ClientUnaryCall;
  readChunk(argument: _shardwalk_storage_v1_ChunkRequest, callback: grpc.requestCallback<_shardwalk_storage_v1_ChunkReply__Output>): grpc.ClientUnaryCall;
  
  /**
   * Carries many reads at once on one long-lived stream. Replies come in any order.
   */
  Slices(metadata: grpc.Metadata, options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_storage_v1_SliceCall, _shardwalk_storage_v1_SliceReply__Output>;
  Slices(options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_storage_v1_SliceCall, _shardwalk_storage_v1_SliceReply__Output>;
  /**
   * Carries many reads at once on one long-lived stream. Replies come in any order.
   */
  slices(metadata: grpc.Metadata, options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_storage_v1_SliceCall, _shardwalk_storage_v1_SliceReply__Output>;
  slices(options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_storage_v1_SliceCall, _shardwalk_storage_v1_SliceReply__Output>;
  
  Status(argument: _shardwalk_storage_v1_StatusRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_StatusReply__Output>): grpc.ClientUnaryCall;
  Status(argument: _shardwalk_storage_v1_StatusRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_storage_v1_StatusReply__Output>): grpc.ClientUnaryCall;
  Status(argument: _shardwalk_storage_v1_StatusRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_StatusReply__Output>): grpc.ClientUnaryCall;
  Status(argument: _shardwalk_storage_v1_StatusRequest, callback: grpc.requestCallback<_shardwalk_storage_v1_StatusReply__Output>): grpc.ClientUnaryCall;
  status(argument: _shardwalk_storage_v1_StatusRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_StatusReply__Output>): grpc.ClientUnaryCall;
  status(argument: _shardwalk_storage_v1_StatusRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_storage_v1_StatusReply__Output>): grpc.ClientUnaryCall;
  status(argument: _shardwalk_storage_v1_StatusRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_StatusReply__Output>): grpc.ClientUnaryCall;
  status(argument: _shardwalk_storage_v1_StatusRequest, callback: grpc.requestCallback<_shardwalk_storage_v1_StatusReply__Output>): grpc.ClientUnaryCall;
  
  Survey(argument: _shardwalk_storage_v1_SurveyRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_SurveyReply__Output>): grpc.ClientUnaryCall;
  Survey(argument: _shardwalk_storage_v1_SurveyRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_storage_v1_SurveyReply__Output>): grpc.ClientUnaryCall;
  Survey(argument: _shardwalk_storage_v1_SurveyRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_SurveyReply__Output>): grpc.ClientUnaryCall;
  Survey(argument: _shardwalk_storage_v1_SurveyRequest, callback: grpc.requestCallback<_shardwalk_storage_v1_SurveyReply__Output>): grpc.ClientUnaryCall;
  survey(argument: _shardwalk_storage_v1_SurveyRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_SurveyReply__Output>): grpc.ClientUnaryCall;
  survey(argument: _shardwalk_storage_v1_SurveyRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_storage_v1_SurveyReply__Output>): grpc.ClientUnaryCall;
  survey(argument: _shardwalk_storage_v1_SurveyRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_SurveyReply__Output>): grpc.ClientUnaryCall;
  survey(argument: _shardwalk_storage_v1_SurveyRequest, callback: grpc.requestCallback<_shardwalk_storage_v1_SurveyReply__Output>): grpc.ClientUnaryCall;
  
  /**
   * The node's newest copy of the system partition, from which a router or a rebuilt node starts.
   */
  SystemRows(argument: _shardwalk_storage_v1_SystemRowsRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_SystemRowsReply__Output>): grpc.ClientUnaryCall;
  SystemRows(argument: _shardwalk_storage_v1_SystemRowsRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_storage_v1_SystemRowsReply__Output>): grpc.ClientUnaryCall;
  SystemRows(argument: _shardwalk_storage_v1_SystemRowsRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_SystemRowsReply__Output>): grpc.ClientUnaryCall;
  SystemRows(argument: _shardwalk_storage_v1_SystemRowsRequest, callback: grpc.requestCallback<_shardwalk_storage_v1_SystemRowsReply__Output>): grpc.ClientUnaryCall;
  /**
   * The node's newest copy of the system partition, from which a router or a rebuilt node starts.
   */
  systemRows(argument: _shardwalk_storage_v1_SystemRowsRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_SystemRowsReply__Output>): grpc.ClientUnaryCall;
  systemRows(argument: _shardwalk_storage_v1_SystemRowsRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_storage_v1_SystemRowsReply__Output>): grpc.ClientUnaryCall;
  systemRows(argument: _shardwalk_storage_v1_SystemRowsRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_storage_v1_SystemRowsReply__Output>): grpc.ClientUnaryCall;
  systemRows(argument: _shardwalk_storage_v1_SystemRowsRequest, callback: grpc.requestCallback<_shardwalk_storage_v1_SystemRowsReply__Output>): grpc.ClientUnaryCall;
  
}

/**
 * When the node has a secret, every call carries it as `authorization: Bearer SECRET`.
 */
export interface StorageHandlers extends grpc.UntypedServiceImplementation {
  Lease: grpc.handleUnaryCall<_shardwalk_storage_v1_LeaseRequest__Output, _shardwalk_storage_v1_LeaseReply>;
  
  /**
   * Part of a partition, for a copy or a backup.
   */
  ReadChunk: grpc.handleUnaryCall<_shardwalk_storage_v1_ChunkRequest__Output, _shardwalk_storage_v1_ChunkReply>;
  
  /**
   * Carries many reads at once on one long-lived stream. Replies come in any order.
   */
  Slices: grpc.handleBidiStreamingCall<_shardwalk_storage_v1_SliceCall__Output, _shardwalk_storage_v1_SliceReply>;
  
  Status: grpc.handleUnaryCall<_shardwalk_storage_v1_StatusRequest__Output, _shardwalk_storage_v1_StatusReply>;
  
  Survey: grpc.handleUnaryCall<_shardwalk_storage_v1_SurveyRequest__Output, _shardwalk_storage_v1_SurveyReply>;
  
  /**
   * The node's newest copy of the system partition, from which a router or a rebuilt node starts.
   */
  SystemRows: grpc.handleUnaryCall<_shardwalk_storage_v1_SystemRowsRequest__Output, _shardwalk_storage_v1_SystemRowsReply>;
  
}

export interface StorageDefinition extends grpc.ServiceDefinition {
  Lease: MethodDefinition<_shardwalk_storage_v1_LeaseRequest, _shardwalk_storage_v1_LeaseReply, _shardwalk_storage_v1_LeaseRequest__Output, _shardwalk_storage_v1_LeaseReply__Output>
  ReadChunk: MethodDefinition<_shardwalk_storage_v1_ChunkRequest, _shardwalk_storage_v1_ChunkReply, _shardwalk_storage_v1_ChunkRequest__Output, _shardwalk_storage_v1_ChunkReply__Output>
  Slices: MethodDefinition<_shardwalk_storage_v1_SliceCall, _shardwalk_storage_v1_SliceReply, _shardwalk_storage_v1_SliceCall__Output, _shardwalk_storage_v1_SliceReply__Output>
  Status: MethodDefinition<_shardwalk_storage_v1_StatusRequest, _shardwalk_storage_v1_StatusReply, _shardwalk_storage_v1_StatusRequest__Output, _shardwalk_storage_v1_StatusReply__Output>
  Survey: MethodDefinition<_shardwalk_storage_v1_SurveyRequest, _shardwalk_storage_v1_SurveyReply, _shardwalk_storage_v1_SurveyRequest__Output, _shardwalk_storage_v1_SurveyReply__Output>
  SystemRows: MethodDefinition<_shardwalk_storage_v1_SystemRowsRequest, _shardwalk_storage_v1_SystemRowsReply, _shardwalk_storage_v1_SystemRowsRequest__Output, _shardwalk_storage_v1_SystemRowsReply__Output>
}
