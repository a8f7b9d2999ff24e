// Original file: shardwalk/v1/value.proto

import type { Value as _shardwalk_v1_Value, Value__Output as _shardwalk_v1_Value__Output } from '../../shardwalk/v1/Value.ts';

export interface Entry {
  'key'?: (_shardwalk_v1_Value | null);
  'value'?: (_shardwalk_v1_Value | null);
}

export interface Entry__Output {
  'key': (_shardwalk_v1_Value__Output | null);
  'value': (_shardwalk_v1_Value__Output | null);
}
