/** What one request cost in storage. The layers below a transaction add to it as they work. */
export class ReadStats {
  /** Times that the query waited for storage. Requests sent to several nodes at once are one round. */
  storageRounds = 0;
  storageRequests = 0;
  pagesRead = 0;
  /** Rows served by a router's caches. */
  cacheHits = 0;
  readonly nodes = new Set<string>();
}
