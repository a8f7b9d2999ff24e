// Original file: shardwalk/storage/v1/storage.proto

import type { Long } from '@grpc/proto-loader';

export interface SurveyRequest {
  'partition'?: (number);
  'position'?: (number | string | Long);
  'digest'?: (boolean);
  'localEdges'?: (boolean);
}

export interface SurveyRequest__Output {
  'partition': (number);
  'position': (number);
  'digest': (boolean);
  'localEdges': (boolean);
}
