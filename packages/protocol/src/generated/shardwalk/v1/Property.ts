// Original file: shardwalk/v1/value.proto

import type { Value as _shardwalk_v1_Value, Value__Output as _shardwalk_v1_Value__Output } from '../../shardwalk/v1/Value.ts';

export interface Property {
  'key'?: (string);
  'value'?: (_shardwalk_v1_Value | null);
}

export interface Property__Output {
  'key': (string);
  'value': (_shardwalk_v1_Value__Output | null);
}
