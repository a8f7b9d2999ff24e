import type * as grpc from '@grpc/grpc-js';
import type { MessageTypeDefinition } from '@grpc/proto-loader';

import type { Edge as _shardwalk_v1_Edge, Edge__Output as _shardwalk_v1_Edge__Output } from './shardwalk/v1/Edge.ts';
import type { Entries as _shardwalk_v1_Entries, Entries__Output as _shardwalk_v1_Entries__Output } from './shardwalk/v1/Entries.ts';
import type { Entry as _shardwalk_v1_Entry, Entry__Output as _shardwalk_v1_Entry__Output } from './shardwalk/v1/Entry.ts';
import type { Path as _shardwalk_v1_Path, Path__Output as _shardwalk_v1_Path__Output } from './shardwalk/v1/Path.ts';
import type { PathStep as _shardwalk_v1_PathStep, PathStep__Output as _shardwalk_v1_PathStep__Output } from './shardwalk/v1/PathStep.ts';
import type { Property as _shardwalk_v1_Property, Property__Output as _shardwalk_v1_Property__Output } from './shardwalk/v1/Property.ts';
import type { Subgraph as _shardwalk_v1_Subgraph, Subgraph__Output as _shardwalk_v1_Subgraph__Output } from './shardwalk/v1/Subgraph.ts';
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
      Edge: MessageTypeDefinition<_shardwalk_v1_Edge, _shardwalk_v1_Edge__Output>
      Entries: MessageTypeDefinition<_shardwalk_v1_Entries, _shardwalk_v1_Entries__Output>
      Entry: MessageTypeDefinition<_shardwalk_v1_Entry, _shardwalk_v1_Entry__Output>
      Path: MessageTypeDefinition<_shardwalk_v1_Path, _shardwalk_v1_Path__Output>
      PathStep: MessageTypeDefinition<_shardwalk_v1_PathStep, _shardwalk_v1_PathStep__Output>
      Property: MessageTypeDefinition<_shardwalk_v1_Property, _shardwalk_v1_Property__Output>
      Subgraph: MessageTypeDefinition<_shardwalk_v1_Subgraph, _shardwalk_v1_Subgraph__Output>
      Value: MessageTypeDefinition<_shardwalk_v1_Value, _shardwalk_v1_Value__Output>
      Values: MessageTypeDefinition<_shardwalk_v1_Values, _shardwalk_v1_Values__Output>
      Vertex: MessageTypeDefinition<_shardwalk_v1_Vertex, _shardwalk_v1_Vertex__Output>
      VertexProperty: MessageTypeDefinition<_shardwalk_v1_VertexProperty, _shardwalk_v1_VertexProperty__Output>
    }
  }
}

