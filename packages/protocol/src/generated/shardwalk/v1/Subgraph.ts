// Original file: shardwalk/v1/value.proto

import type { Vertex as _shardwalk_v1_Vertex, Vertex__Output as _shardwalk_v1_Vertex__Output } from '../../shardwalk/v1/Vertex.ts';
import type { Edge as _shardwalk_v1_Edge, Edge__Output as _shardwalk_v1_Edge__Output } from '../../shardwalk/v1/Edge.ts';

export interface Subgraph {
  'vertices'?: (_shardwalk_v1_Vertex)[];
  'edges'?: (_shardwalk_v1_Edge)[];
}

export interface Subgraph__Output {
  'vertices': (_shardwalk_v1_Vertex__Output)[];
  'edges': (_shardwalk_v1_Edge__Output)[];
}
