// Original file: shardwalk/v1/value.proto

import type { Entry as _shardwalk_v1_Entry, Entry__Output as _shardwalk_v1_Entry__Output } from '../../shardwalk/v1/Entry.ts';

/**
 * In order. Keys may be of any type.
 */
export interface Entries {
  'entries'?: (_shardwalk_v1_Entry)[];
}

/**
 * In order. Keys may be of any type.
 */
export interface Entries__Output {
  'entries': (_shardwalk_v1_Entry__Output)[];
}
