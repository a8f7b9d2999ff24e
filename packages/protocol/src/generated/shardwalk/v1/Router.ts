// Original file: shardwalk/v1/router.proto

import type * as grpc from '@grpc/grpc-js'
import type { MethodDefinition } from '@grpc/proto-loader'
import type { AdministerRequest as _shardwalk_v1_AdministerRequest, AdministerRequest__Output as _shardwalk_v1_AdministerRequest__Output } from '../../shardwalk/v1/AdministerRequest.ts';
import type { AdministerResponse as _shardwalk_v1_AdministerResponse, AdministerResponse__Output as _shardwalk_v1_AdministerResponse__Output } from '../../shardwalk/v1/AdministerResponse.ts';
import type { BeginRequest as _shardwalk_v1_BeginRequest, BeginRequest__Output as _shardwalk_v1_BeginRequest__Output } from '../../shardwalk/v1/BeginRequest.ts';
import type { BeginResponse as _shardwalk_v1_BeginResponse, BeginResponse__Output as _shardwalk_v1_BeginResponse__Output } from '../../shardwalk/v1/BeginResponse.ts';
import type { CommitRequest as _shardwalk_v1_CommitRequest, CommitRequest__Output as _shardwalk_v1_CommitRequest__Output } from '../../shardwalk/v1/CommitRequest.ts';
import type { CommitResponse as _shardwalk_v1_CommitResponse, CommitResponse__Output as _shardwalk_v1_CommitResponse__Output } from '../../shardwalk/v1/CommitResponse.ts';
import type { QueryRequest as _shardwalk_v1_QueryRequest, QueryRequest__Output as _shardwalk_v1_QueryRequest__Output } from '../../shardwalk/v1/QueryRequest.ts';
import type { QueryResponse as _shardwalk_v1_QueryResponse, QueryResponse__Output as _shardwalk_v1_QueryResponse__Output } from '../../shardwalk/v1/QueryResponse.ts';
import type { RollbackRequest as _shardwalk_v1_RollbackRequest, RollbackRequest__Output as _shardwalk_v1_RollbackRequest__Output } from '../../shardwalk/v1/RollbackRequest.ts';
import type { RollbackResponse as _shardwalk_v1_RollbackResponse, RollbackResponse__Output as _shardwalk_v1_RollbackResponse__Output } from '../../shardwalk/v1/RollbackResponse.ts';

/**
 * A router's public API. If the router has users, every call carries the metadata
 * "authorization: Basic base64(name:password)". A call that fails has Shardwalk's own error code in the trailing
 * metadata "shardwalk-code", and an error in a query's text also has "shardwalk-line" and "shardwalk-column".
 */
export interface RouterClient extends grpc.Client {
  /**
   * Runs an administrative operation. The first request starts it, and the last response has its result.
   */
  Administer(metadata: grpc.Metadata, options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_v1_AdministerRequest, _shardwalk_v1_AdministerResponse__Output>;
  Administer(options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_v1_AdministerRequest, _shardwalk_v1_AdministerResponse__Output>;
  /**
   * Runs an administrative operation. The first request starts it, and the last response has its result.
   */
  administer(metadata: grpc.Metadata, options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_v1_AdministerRequest, _shardwalk_v1_AdministerResponse__Output>;
  administer(options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_v1_AdministerRequest, _shardwalk_v1_AdministerResponse__Output>;
  
  /**
   * Begins a serializable transaction, which belongs to this router and this user.
   */
  Begin(argument: _shardwalk_v1_BeginRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_BeginResponse__Output>): grpc.ClientUnaryCall;
  Begin(argument: _shardwalk_v1_BeginRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_v1_BeginResponse__Output>): grpc.ClientUnaryCall;
  Begin(argument: _shardwalk_v1_BeginRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_BeginResponse__Output>): grpc.ClientUnaryCall;
  Begin(argument: _shardwalk_v1_BeginRequest, callback: grpc.requestCallback<_shardwalk_v1_BeginResponse__Output>): grpc.ClientUnaryCall;
  /**
   * Begins a serializable transaction, which belongs to this router and this user.
   */
  begin(argument: _shardwalk_v1_BeginRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_BeginResponse__Output>): grpc.ClientUnaryCall;
  begin(argument: _shardwalk_v1_BeginRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_v1_BeginResponse__Output>): grpc.ClientUnaryCall;
  begin(argument: _shardwalk_v1_BeginRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_BeginResponse__Output>): grpc.ClientUnaryCall;
  begin(argument: _shardwalk_v1_BeginRequest, callback: grpc.requestCallback<_shardwalk_v1_BeginResponse__Output>): grpc.ClientUnaryCall;
  
  /**
   * Ends the transaction, whatever the outcome.
   */
  Commit(argument: _shardwalk_v1_CommitRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_CommitResponse__Output>): grpc.ClientUnaryCall;
  Commit(argument: _shardwalk_v1_CommitRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_v1_CommitResponse__Output>): grpc.ClientUnaryCall;
  Commit(argument: _shardwalk_v1_CommitRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_CommitResponse__Output>): grpc.ClientUnaryCall;
  Commit(argument: _shardwalk_v1_CommitRequest, callback: grpc.requestCallback<_shardwalk_v1_CommitResponse__Output>): grpc.ClientUnaryCall;
  /**
   * Ends the transaction, whatever the outcome.
   */
  commit(argument: _shardwalk_v1_CommitRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_CommitResponse__Output>): grpc.ClientUnaryCall;
  commit(argument: _shardwalk_v1_CommitRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_v1_CommitResponse__Output>): grpc.ClientUnaryCall;
  commit(argument: _shardwalk_v1_CommitRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_CommitResponse__Output>): grpc.ClientUnaryCall;
  commit(argument: _shardwalk_v1_CommitRequest, callback: grpc.requestCallback<_shardwalk_v1_CommitResponse__Output>): grpc.ClientUnaryCall;
  
  /**
   * Runs one query. Results come as fast as the caller reads them, and the last response has the summary. Cancelling
   * the call, or reaching its deadline, stops the work.
   */
  Query(argument: _shardwalk_v1_QueryRequest, metadata: grpc.Metadata, options?: grpc.CallOptions): grpc.ClientReadableStream<_shardwalk_v1_QueryResponse__Output>;
  Query(argument: _shardwalk_v1_QueryRequest, options?: grpc.CallOptions): grpc.ClientReadableStream<_shardwalk_v1_QueryResponse__Output>;
  /**
   * Runs one query. Results come as fast as the caller reads them, and the last response has the summary. Cancelling
   * the call, or reaching its deadline, stops the work.
   */
  query(argument: _shardwalk_v1_QueryRequest, metadata: grpc.Metadata, options?: grpc.CallOptions): grpc.ClientReadableStream<_shardwalk_v1_QueryResponse__Output>;
  query(argument: _shardwalk_v1_QueryRequest, options?: grpc.CallOptions): grpc.ClientReadableStream<_shardwalk_v1_QueryResponse__Output>;
  
  /**
   * Runs queries one after another on one long-lived stream, which costs much less for each than a call of its own.
   * The last response to each has its summary or its failure. If the router ends the stream with OK, as it does when
   * it shuts down, it has not begun any query that it has not answered.
   */
  QuerySequence(metadata: grpc.Metadata, options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_v1_QueryRequest, _shardwalk_v1_QueryResponse__Output>;
  QuerySequence(options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_v1_QueryRequest, _shardwalk_v1_QueryResponse__Output>;
  /**
   * Runs queries one after another on one long-lived stream, which costs much less for each than a call of its own.
   * The last response to each has its summary or its failure. If the router ends the stream with OK, as it does when
   * it shuts down, it has not begun any query that it has not answered.
   */
  querySequence(metadata: grpc.Metadata, options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_v1_QueryRequest, _shardwalk_v1_QueryResponse__Output>;
  querySequence(options?: grpc.CallOptions): grpc.ClientDuplexStream<_shardwalk_v1_QueryRequest, _shardwalk_v1_QueryResponse__Output>;
  
  /**
   * Harmless after the transaction has ended.
   */
  Rollback(argument: _shardwalk_v1_RollbackRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_RollbackResponse__Output>): grpc.ClientUnaryCall;
  Rollback(argument: _shardwalk_v1_RollbackRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_v1_RollbackResponse__Output>): grpc.ClientUnaryCall;
  Rollback(argument: _shardwalk_v1_RollbackRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_RollbackResponse__Output>): grpc.ClientUnaryCall;
  Rollback(argument: _shardwalk_v1_RollbackRequest, callback: grpc.requestCallback<_shardwalk_v1_RollbackResponse__Output>): grpc.ClientUnaryCall;
  /**
   * Harmless after the transaction has ended.
   */
  rollback(argument: _shardwalk_v1_RollbackRequest, metadata: grpc.Metadata, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_RollbackResponse__Output>): grpc.ClientUnaryCall;
  rollback(argument: _shardwalk_v1_RollbackRequest, metadata: grpc.Metadata, callback: grpc.requestCallback<_shardwalk_v1_RollbackResponse__Output>): grpc.ClientUnaryCall;
  rollback(argument: _shardwalk_v1_RollbackRequest, options: grpc.CallOptions, callback: grpc.requestCallback<_shardwalk_v1_RollbackResponse__Output>): grpc.ClientUnaryCall;
  rollback(argument: _shardwalk_v1_RollbackRequest, callback: grpc.requestCallback<_shardwalk_v1_RollbackResponse__Output>): grpc.ClientUnaryCall;
  
}

/**
 * A router's public API. If the router has users, every call carries the metadata
 * "authorization: Basic base64(name:password)". A call that fails has Shardwalk's own error code in the trailing
 * metadata "shardwalk-code", and an error in a query's text also has "shardwalk-line" and "shardwalk-column".
 */
export interface RouterHandlers extends grpc.UntypedServiceImplementation {
  /**
   * Runs an administrative operation. The first request starts it, and the last response has its result.
   */
  Administer: grpc.handleBidiStreamingCall<_shardwalk_v1_AdministerRequest__Output, _shardwalk_v1_AdministerResponse>;
  
  /**
   * Begins a serializable transaction, which belongs to this router and this user.
   */
  Begin: grpc.handleUnaryCall<_shardwalk_v1_BeginRequest__Output, _shardwalk_v1_BeginResponse>;
  
  /**
   * Ends the transaction, whatever the outcome.
   */
  Commit: grpc.handleUnaryCall<_shardwalk_v1_CommitRequest__Output, _shardwalk_v1_CommitResponse>;
  
  /**
   * Runs one query. Results come as fast as the caller reads them, and the last response has the summary. Cancelling
   * the call, or reaching its deadline, stops the work.
   */
  Query: grpc.handleServerStreamingCall<_shardwalk_v1_QueryRequest__Output, _shardwalk_v1_QueryResponse>;
  
  /**
   * Runs queries one after another on one long-lived stream, which costs much less for each than a call of its own.
   * The last response to each has its summary or its failure. If the router ends the stream with OK, as it does when
   * it shuts down, it has not begun any query that it has not answered.
   */
  QuerySequence: grpc.handleBidiStreamingCall<_shardwalk_v1_QueryRequest__Output, _shardwalk_v1_QueryResponse>;
  
  /**
   * Harmless after the transaction has ended.
   */
  Rollback: grpc.handleUnaryCall<_shardwalk_v1_RollbackRequest__Output, _shardwalk_v1_RollbackResponse>;
  
}

export interface RouterDefinition extends grpc.ServiceDefinition {
  Administer: MethodDefinition<_shardwalk_v1_AdministerRequest, _shardwalk_v1_AdministerResponse, _shardwalk_v1_AdministerRequest__Output, _shardwalk_v1_AdministerResponse__Output>
  Begin: MethodDefinition<_shardwalk_v1_BeginRequest, _shardwalk_v1_BeginResponse, _shardwalk_v1_BeginRequest__Output, _shardwalk_v1_BeginResponse__Output>
  Commit: MethodDefinition<_shardwalk_v1_CommitRequest, _shardwalk_v1_CommitResponse, _shardwalk_v1_CommitRequest__Output, _shardwalk_v1_CommitResponse__Output>
  Query: MethodDefinition<_shardwalk_v1_QueryRequest, _shardwalk_v1_QueryResponse, _shardwalk_v1_QueryRequest__Output, _shardwalk_v1_QueryResponse__Output>
  QuerySequence: MethodDefinition<_shardwalk_v1_QueryRequest, _shardwalk_v1_QueryResponse, _shardwalk_v1_QueryRequest__Output, _shardwalk_v1_QueryResponse__Output>
  Rollback: MethodDefinition<_shardwalk_v1_RollbackRequest, _shardwalk_v1_RollbackResponse, _shardwalk_v1_RollbackRequest__Output, _shardwalk_v1_RollbackResponse__Output>
}
