// Original file: shardwalk/v1/value.proto

import type { Value as _shardwalk_v1_Value, Value__Output as _shardwalk_v1_Value__Output } from '../../shardwalk/v1/Value.ts';
import type { VertexProperty as _shardwalk_v1_VertexProperty, VertexProperty__Output as _shardwalk_v1_VertexProperty__Output } from '../../shardwalk/v1/VertexProperty.ts';

export interface Vertex {
  'id'?: (_shardwalk_v1_Value | null);
  'label'?: (string);
  'properties'?: (_shardwalk_v1_VertexProperty)[];
}

export interface Vertex__Output {
  'id': (_shardwalk_v1_Value__Output | null);
  'label': (string);
  'properties': (_shardwalk_v1_VertexProperty__Output)[];
}
