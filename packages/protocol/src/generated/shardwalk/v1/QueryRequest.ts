// Original file: shardwalk/v1/router.proto

import type { Language as _shardwalk_v1_Language, Language__Output as _shardwalk_v1_Language__Output } from '../../shardwalk/v1/Language.ts';
import type { Value as _shardwalk_v1_Value, Value__Output as _shardwalk_v1_Value__Output } from '../../shardwalk/v1/Value.ts';

export interface QueryRequest {
  'query'?: (string);
  'language'?: (_shardwalk_v1_Language);
  /**
   * Values for the query's variables. They are never parsed as query text.
   */
  'parameters'?: ({[key: string]: _shardwalk_v1_Value});
  /**
   * Settings of the request scope, as text.
   */
  'settings'?: ({[key: string]: string});
  /**
   * Replaces the call's deadline and the setting "query.timeout-ms". 0 means no limit.
   */
  'timeoutMs'?: (number);
  /**
   * From Begin. Without it, the query is a transaction of its own, which the router retries after a conflict.
   */
  'transaction'?: (string);
  /**
   * Outside an explicit transaction: two requests with one token write once.
   */
  'token'?: (string);
  /**
   * Refuses a query that writes.
   */
  'readOnly'?: (boolean);
  '_timeoutMs'?: "timeoutMs";
}

export interface QueryRequest__Output {
  'query': (string);
  'language': (_shardwalk_v1_Language__Output);
  /**
   * Values for the query's variables. They are never parsed as query text.
   */
  'parameters': ({[key: string]: _shardwalk_v1_Value__Output});
  /**
   * Settings of the request scope, as text.
   */
  'settings': ({[key: string]: string});
  /**
   * Replaces the call's deadline and the setting "query.timeout-ms". 0 means no limit.
   */
  'timeoutMs'?: (number);
  /**
   * From Begin. Without it, the query is a transaction of its own, which the router retries after a conflict.
   */
  'transaction': (string);
  /**
   * Outside an explicit transaction: two requests with one token write once.
   */
  'token': (string);
  /**
   * Refuses a query that writes.
   */
  'readOnly': (boolean);
  '_timeoutMs'?: "timeoutMs";
}
