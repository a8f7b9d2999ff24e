// Original file: shardwalk/storage/v1/storage.proto

import type * as grpc from '@grpc/grpc-js'
import type { MethodDefinition } from '@grpc/proto-loader'
import type { SliceFrame as _shardwalk_storage_v1_SliceFrame, SliceFrame__Output as _shardwalk_storage_v1_SliceFrame__Output } from '../../../shardwalk/storage/v1/SliceFrame.ts';

export interface StorageClient extends grpc.Client {
  /**
   * Carries many reads at once on one long-lived stream. Replies come in any order. docs/storage.md gives the frames.
   */
  Slices(metadata: grpc.Metadata, options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_storage_v1_SliceFrame, _shardwalk_storage_v1_SliceFrame__Output>;
  Slices(options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_storage_v1_SliceFrame, _shardwalk_storage_v1_SliceFrame__Output>;
  /**
   * Carries many reads at once on one long-lived stream. Replies come in any order. docs/storage.md gives the frames.
   */
  slices(metadata: grpc.Metadata, options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_storage_v1_SliceFrame, _shardwalk_storage_v1_SliceFrame__Output>;
  slices(options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_storage_v1_SliceFrame, _shardwalk_storage_v1_SliceFrame__Output>;
  
}

export interface StorageHandlers extends grpc.UntypedServiceImplementation {
  /**
   * Carries many reads at once on one long-lived stream. Replies come in any order. docs/storage.md gives the frames.
   */
  Slices: grpc.handleBidiStreamingCall<_shardwalk_storage_v1_SliceFrame__Output, _shardwalk_storage_v1_SliceFrame>;
  
}

export interface StorageDefinition extends grpc.ServiceDefinition {
  Slices: MethodDefinition<_shardwalk_storage_v1_SliceFrame, _shardwalk_storage_v1_SliceFrame, _shardwalk_storage_v1_SliceFrame__Output, _shardwalk_storage_v1_SliceFrame__Output>
}
