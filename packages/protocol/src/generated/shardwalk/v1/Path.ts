// Original file: shardwalk/v1/value.proto

import type { PathStep as _shardwalk_v1_PathStep, PathStep__Output as _shardwalk_v1_PathStep__Output } from '../../shardwalk/v1/PathStep.ts';

export interface Path {
  'steps'?: (_shardwalk_v1_PathStep)[];
}

export interface Path__Output {
  'steps': (_shardwalk_v1_PathStep__Output)[];
}
