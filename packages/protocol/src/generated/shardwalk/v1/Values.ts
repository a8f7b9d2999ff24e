// Original file: shardwalk/v1/value.proto

import type { Value as _shardwalk_v1_Value, Value__Output as _shardwalk_v1_Value__Output } from '../../shardwalk/v1/Value.ts';

export interface Values {
  'values'?: (_shardwalk_v1_Value)[];
}

export interface Values__Output {
  'values': (_shardwalk_v1_Value__Output)[];
}
