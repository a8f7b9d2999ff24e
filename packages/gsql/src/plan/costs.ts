/** Roughly microseconds, measured on an embedded graph with the gSQL++ benchmark. Only their ratios matter. */
export const COST = {
  /** Each step that waits for storage. */
  round: 40,
  expression: 0.05,
  subquery: 1,

  /** A storage node passes over a document, and the router decodes one. */
  documentSkip: 0.45,
  documentDecode: 1.6,
  documentLookup: 6,

  vertexListed: 0.03,
  vertexRead: 0.8,
  /** Asking again about a vertex that the step has read. */
  vertexRepeat: 0.04,
  adjacencyRow: 0.5,
  /** Looking in one for the edges to a given vertex. */
  edgeCheck: 2,
  edge: 0.015,
  edgeFilter: 0.08,
  pathHop: 0.15,

  hashBuild: 0.25,
  hashProbe: 0.1,
  joinedRow: 0.03,
  /** Writing a row to disk and reading it back. */
  spill: 2,
  broadcastKey: 1,
} as const;

/** For deciding whether a hash table will spill. */
export const HASHED_ROW_BYTES = 400;
