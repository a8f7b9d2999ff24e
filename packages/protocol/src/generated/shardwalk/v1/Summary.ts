// Original file: shardwalk/v1/router.proto

import type { Long } from '@grpc/proto-loader';

export interface Summary {
  /**
   * Times that the query waited for storage. Requests sent to several nodes at once are one round.
   */
  'storageRounds'?: (number | string | Long);
  'storageRequests'?: (number | string | Long);
  'pagesRead'?: (number | string | Long);
  /**
   * Rows served by the router's caches.
   */
  'cacheHits'?: (number | string | Long);
  'nodesTouched'?: (number);
  'elapsedMs'?: (number | string);
  /**
   * Times that the router ran the query again after a conflict or a lost node.
   */
  'retries'?: (number);
  'warnings'?: (string)[];
}

export interface Summary__Output {
  /**
   * Times that the query waited for storage. Requests sent to several nodes at once are one round.
   */
  'storageRounds': (string);
  'storageRequests': (string);
  'pagesRead': (string);
  /**
   * Rows served by the router's caches.
   */
  'cacheHits': (string);
  'nodesTouched': (number);
  'elapsedMs': (number);
  /**
   * Times that the router ran the query again after a conflict or a lost node.
   */
  'retries': (number);
  'warnings': (string)[];
}
