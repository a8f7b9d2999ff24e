// Original file: shardwalk/v1/value.proto

import type { Value as _shardwalk_v1_Value, Value__Output as _shardwalk_v1_Value__Output } from '../../shardwalk/v1/Value.ts';

export interface PathStep {
  'object'?: (_shardwalk_v1_Value | null);
  'labels'?: (string)[];
}

export interface PathStep__Output {
  'object': (_shardwalk_v1_Value__Output | null);
  'labels': (string)[];
}
