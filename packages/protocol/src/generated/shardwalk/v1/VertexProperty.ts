// Original file: shardwalk/v1/value.proto

import type { Value as _shardwalk_v1_Value, Value__Output as _shardwalk_v1_Value__Output } from '../../shardwalk/v1/Value.ts';
import type { Property as _shardwalk_v1_Property, Property__Output as _shardwalk_v1_Property__Output } from '../../shardwalk/v1/Property.ts';

export interface VertexProperty {
  'id'?: (_shardwalk_v1_Value | null);
  'key'?: (string);
  /**
   * Meta-properties.
   */
  'properties'?: (_shardwalk_v1_Property)[];
  'value'?: (_shardwalk_v1_Value | null);
}

export interface VertexProperty__Output {
  'id': (_shardwalk_v1_Value__Output | null);
  'key': (string);
  /**
   * Meta-properties.
   */
  'properties': (_shardwalk_v1_Property__Output)[];
  'value': (_shardwalk_v1_Value__Output | null);
}
