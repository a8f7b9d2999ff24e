import type * as grpc from '@grpc/grpc-js';
import type { EnumTypeDefinition, MessageTypeDefinition } from '@grpc/proto-loader';

import type { AdministerRequest as _shardwalk_v1_AdministerRequest, AdministerRequest__Output as _shardwalk_v1_AdministerRequest__Output } from './shardwalk/v1/AdministerRequest.ts';
import type { AdministerResponse as _shardwalk_v1_AdministerResponse, AdministerResponse__Output as _shardwalk_v1_AdministerResponse__Output } from './shardwalk/v1/AdministerResponse.ts';
import type { BeginRequest as _shardwalk_v1_BeginRequest, BeginRequest__Output as _shardwalk_v1_BeginRequest__Output } from './shardwalk/v1/BeginRequest.ts';
import type { BeginResponse as _shardwalk_v1_BeginResponse, BeginResponse__Output as _shardwalk_v1_BeginResponse__Output } from './shardwalk/v1/BeginResponse.ts';
import type { CommitRequest as _shardwalk_v1_CommitRequest, CommitRequest__Output as _shardwalk_v1_CommitRequest__Output } from './shardwalk/v1/CommitRequest.ts';
import type { CommitResponse as _shardwalk_v1_CommitResponse, CommitResponse__Output as _shardwalk_v1_CommitResponse__Output } from './shardwalk/v1/CommitResponse.ts';
import type { Edge as _shardwalk_v1_Edge, Edge__Output as _shardwalk_v1_Edge__Output } from './shardwalk/v1/Edge.ts';
import type { Entries as _shardwalk_v1_Entries, Entries__Output as _shardwalk_v1_Entries__Output } from './shardwalk/v1/Entries.ts';
import type { Entry as _shardwalk_v1_Entry, Entry__Output as _shardwalk_v1_Entry__Output } from './shardwalk/v1/Entry.ts';
import type { Failure as _shardwalk_v1_Failure, Failure__Output as _shardwalk_v1_Failure__Output } from './shardwalk/v1/Failure.ts';
import type { OperationStart as _shardwalk_v1_OperationStart, OperationStart__Output as _shardwalk_v1_OperationStart__Output } from './shardwalk/v1/OperationStart.ts';
import type { Path as _shardwalk_v1_Path, Path__Output as _shardwalk_v1_Path__Output } from './shardwalk/v1/Path.ts';
import type { PathStep as _shardwalk_v1_PathStep, PathStep__Output as _shardwalk_v1_PathStep__Output } from './shardwalk/v1/PathStep.ts';
import type { Property as _shardwalk_v1_Property, Property__Output as _shardwalk_v1_Property__Output } from './shardwalk/v1/Property.ts';
import type { QueryRequest as _shardwalk_v1_QueryRequest, QueryRequest__Output as _shardwalk_v1_QueryRequest__Output } from './shardwalk/v1/QueryRequest.ts';
import type { QueryResponse as _shardwalk_v1_QueryResponse, QueryResponse__Output as _shardwalk_v1_QueryResponse__Output } from './shardwalk/v1/QueryResponse.ts';
import type { RollbackRequest as _shardwalk_v1_RollbackRequest, RollbackRequest__Output as _shardwalk_v1_RollbackRequest__Output } from './shardwalk/v1/RollbackRequest.ts';
import type { RollbackResponse as _shardwalk_v1_RollbackResponse, RollbackResponse__Output as _shardwalk_v1_RollbackResponse__Output } from './shardwalk/v1/RollbackResponse.ts';
import type { RouterClient as _shardwalk_v1_RouterClient, RouterDefinition as _shardwalk_v1_RouterDefinition } from './shardwalk/v1/Router.ts';
import type { Subgraph as _shardwalk_v1_Subgraph, Subgraph__Output as _shardwalk_v1_Subgraph__Output } from './shardwalk/v1/Subgraph.ts';
import type { Summary as _shardwalk_v1_Summary, Summary__Output as _shardwalk_v1_Summary__Output } from './shardwalk/v1/Summary.ts';
import type { Value as _shardwalk_v1_Value, Value__Output as _shardwalk_v1_Value__Output } from './shardwalk/v1/Value.ts';
import type { Values as _shardwalk_v1_Values, Values__Output as _shardwalk_v1_Values__Output } from './shardwalk/v1/Values.ts';
import type { Vertex as _shardwalk_v1_Vertex, Vertex__Output as _shardwalk_v1_Vertex__Output } from './shardwalk/v1/Vertex.ts';
import type { VertexProperty as _shardwalk_v1_VertexProperty, VertexProperty__Output as _shardwalk_v1_VertexProperty__Output } from './shardwalk/v1/VertexProperty.ts';

type SubtypeConstructor<Constructor extends new (...args: any) => any, Subtype> = {
  new(...args: ConstructorParameters<Constructor>): Subtype;
};

export interface ProtoGrpcType {
  shardwalk: {
    v1: {
      AdministerRequest: MessageTypeDefinition<_shardwalk_v1_AdministerRequest, _shardwalk_v1_AdministerRequest__Output>
      AdministerResponse: MessageTypeDefinition<_shardwalk_v1_AdministerResponse, _shardwalk_v1_AdministerResponse__Output>
      BeginRequest: MessageTypeDefinition<_shardwalk_v1_BeginRequest, _shardwalk_v1_BeginRequest__Output>
      BeginResponse: MessageTypeDefinition<_shardwalk_v1_BeginResponse, _shardwalk_v1_BeginResponse__Output>
      CommitRequest: MessageTypeDefinition<_shardwalk_v1_CommitRequest, _shardwalk_v1_CommitRequest__Output>
      CommitResponse: MessageTypeDefinition<_shardwalk_v1_CommitResponse, _shardwalk_v1_CommitResponse__Output>
      Edge: MessageTypeDefinition<_shardwalk_v1_Edge, _shardwalk_v1_Edge__Output>
      Entries: MessageTypeDefinition<_shardwalk_v1_Entries, _shardwalk_v1_Entries__Output>
      Entry: MessageTypeDefinition<_shardwalk_v1_Entry, _shardwalk_v1_Entry__Output>
      Failure: MessageTypeDefinition<_shardwalk_v1_Failure, _shardwalk_v1_Failure__Output>
      Language: EnumTypeDefinition
      OperationStart: MessageTypeDefinition<_shardwalk_v1_OperationStart, _shardwalk_v1_OperationStart__Output>
      Path: MessageTypeDefinition<_shardwalk_v1_Path, _shardwalk_v1_Path__Output>
      PathStep: MessageTypeDefinition<_shardwalk_v1_PathStep, _shardwalk_v1_PathStep__Output>
      Property: MessageTypeDefinition<_shardwalk_v1_Property, _shardwalk_v1_Property__Output>
      QueryRequest: MessageTypeDefinition<_shardwalk_v1_QueryRequest, _shardwalk_v1_QueryRequest__Output>
      QueryResponse: MessageTypeDefinition<_shardwalk_v1_QueryResponse, _shardwalk_v1_QueryResponse__Output>
      RollbackRequest: MessageTypeDefinition<_shardwalk_v1_RollbackRequest, _shardwalk_v1_RollbackRequest__Output>
      RollbackResponse: MessageTypeDefinition<_shardwalk_v1_RollbackResponse, _shardwalk_v1_RollbackResponse__Output>
      /**
       * A router's public API. If the router has users, every call carries the metadata
       * "authorization: Basic base64(name:password)". A call that fails has Shardwalk's own error code in the trailing
       * metadata "shardwalk-code", and an error in a query's text also has "shardwalk-line" and "shardwalk-column".
       */
      Router: SubtypeConstructor<typeof grpc.Client, _shardwalk_v1_RouterClient> & { service: _shardwalk_v1_RouterDefinition }
      Subgraph: MessageTypeDefinition<_shardwalk_v1_Subgraph, _shardwalk_v1_Subgraph__Output>
      Summary: MessageTypeDefinition<_shardwalk_v1_Summary, _shardwalk_v1_Summary__Output>
      Value: MessageTypeDefinition<_shardwalk_v1_Value, _shardwalk_v1_Value__Output>
      Values: MessageTypeDefinition<_shardwalk_v1_Values, _shardwalk_v1_Values__Output>
      Vertex: MessageTypeDefinition<_shardwalk_v1_Vertex, _shardwalk_v1_Vertex__Output>
      VertexProperty: MessageTypeDefinition<_shardwalk_v1_VertexProperty, _shardwalk_v1_VertexProperty__Output>
    }
  }
}

