/** Values, or their text, by the names of settings. */
export type SettingOverrides = Readonly<Record<string, unknown>>;

export const LANGUAGES = ['gremlin', 'gsql'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Each role may do what those before it may. */
export const ROLES = ['reader', 'writer', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** What one query cost, over all its attempts. */
export interface QueryStats {
  /** Times that the query waited for storage. Requests sent to several nodes at once are one round. */
  readonly storageRounds: number;
  readonly storageRequests: number;
  readonly pagesRead: number;
  /** Rows served by the router's caches. */
  readonly cacheHits: number;
  readonly nodesTouched: number;
  readonly elapsedMs: number;
  /** Times that the router ran the query again after a conflict or a lost node. */
  readonly retries: number;
}

export interface QuerySummary {
  readonly stats: QueryStats;
  readonly warnings: readonly string[];
}

/** What flows beside an administrative operation's input and result. */
export interface OperationChannel {
  readonly signal?: AbortSignal;
  readonly settings?: SettingOverrides;
  /** Bytes for the operation, such as a file to import. They are pulled as it needs them. */
  readonly upload?: AsyncIterable<Uint8Array>;
  /** Takes the bytes that the operation sends, such as a backup. The operation waits for it. */
  readonly download?: (chunk: Uint8Array) => Promise<void> | void;
  readonly progress?: (message: string) => void;
}
