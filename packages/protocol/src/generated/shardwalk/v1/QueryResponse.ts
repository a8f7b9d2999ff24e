// Original file: shardwalk/v1/router.proto

import type { Value as _shardwalk_v1_Value, Value__Output as _shardwalk_v1_Value__Output } from '../../shardwalk/v1/Value.ts';
import type { Summary as _shardwalk_v1_Summary, Summary__Output as _shardwalk_v1_Summary__Output } from '../../shardwalk/v1/Summary.ts';
import type { Failure as _shardwalk_v1_Failure, Failure__Output as _shardwalk_v1_Failure__Output } from '../../shardwalk/v1/Failure.ts';

export interface QueryResponse {
  /**
   * A response holds about 1 MiB of results at most, unless a single one is larger.
   */
  'results'?: (_shardwalk_v1_Value)[];
  'summary'?: (_shardwalk_v1_Summary | null);
  /**
   * Only in QuerySequence.
   */
  'failure'?: (_shardwalk_v1_Failure | null);
}

export interface QueryResponse__Output {
  /**
   * A response holds about 1 MiB of results at most, unless a single one is larger.
   */
  'results': (_shardwalk_v1_Value__Output)[];
  'summary': (_shardwalk_v1_Summary__Output | null);
  /**
   * Only in QuerySequence.
   */
  'failure': (_shardwalk_v1_Failure__Output | null);
}
