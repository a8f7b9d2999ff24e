// Original file: shardwalk/v1/value.proto

import type { Value as _shardwalk_v1_Value, Value__Output as _shardwalk_v1_Value__Output } from '../../shardwalk/v1/Value.ts';
import type { Property as _shardwalk_v1_Property, Property__Output as _shardwalk_v1_Property__Output } from '../../shardwalk/v1/Property.ts';
import type { Vertex as _shardwalk_v1_Vertex, Vertex__Output as _shardwalk_v1_Vertex__Output } from '../../shardwalk/v1/Vertex.ts';

export interface Edge {
  'id'?: (_shardwalk_v1_Value | null);
  'label'?: (string);
  'properties'?: (_shardwalk_v1_Property)[];
  /**
   * The ends carry only an id and a label.
   */
  'outVertex'?: (_shardwalk_v1_Vertex | null);
  'inVertex'?: (_shardwalk_v1_Vertex | null);
}

export interface Edge__Output {
  'id': (_shardwalk_v1_Value__Output | null);
  'label': (string);
  'properties': (_shardwalk_v1_Property__Output)[];
  /**
   * The ends carry only an id and a label.
   */
  'outVertex': (_shardwalk_v1_Vertex__Output | null);
  'inVertex': (_shardwalk_v1_Vertex__Output | null);
}
