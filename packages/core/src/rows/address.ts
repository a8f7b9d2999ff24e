/**
 * Everything stored is a row, named by a family (what kind of row) and an owner (whose). An owner is
 * `slot * 1024 + partition`, below 2^52.
 *
 * A vertex's owner number is its handle, and the slot is a counter shared by all partitions. Handles therefore sort in
 * order of creation whatever the placement, and slots are dense enough to index an array.
 */

export const PARTITION_SPAN = 1024;
export const MAX_SLOT = 2 ** 42 - 1;

/** Every storage node holds this partition, and every router keeps it in memory. */
export const SYSTEM_PARTITION = 1023;
/** Marks a new vertex that has no partition yet. It never reaches the log. */
export const UNPLACED_PARTITION = 1022;
export const MAX_PARTITIONS = 1000;

/** Slots of vertices start at 1, so no vertex has this handle. */
export const NO_VERTEX = 0;

export function ownerOf(slot: number, partition: number): number {
  return slot * PARTITION_SPAN + partition;
}

export function partitionOf(owner: number): number {
  return owner & (PARTITION_SPAN - 1);
}

export function slotOf(owner: number): number {
  return Math.floor(owner / PARTITION_SPAN);
}

/** The one declared keyspace. The numbers are stored, so they never change. */
export const Family = {
  /** A vertex's label, supplied id and properties. */
  vertex: 1,
  outEdges: 2,
  inEdges: 3,
  /** One row in each partition, listing its vertices: all of them, and by label. */
  members: 4,
  /** Hash buckets from supplied ids to elements. */
  vertexIds: 5,
  edgeIds: 6,
  /** Tokens of recent commits, so that repeating a commit does not apply it twice. */
  commitTokens: 7,
} as const;

/** Families in the system partition. Each has a single row, owned by `SYSTEM_OWNER`. */
export const SystemFamily = {
  partitionMap: 32,
  names: 33,
  counters: 34,
  schema: 35,
  /** Settings that are fixed when the graph is made. */
  graphSettings: 36,
  gsqlCatalog: 37,
  fences: 38,
  /** How far each index build and cut has got. */
  schemaJobs: 39,
  /** Receipts of recent imports, so that running one again doubles nothing. */
  imports: 48,
} as const;

export const SYSTEM_OWNER = ownerOf(0, SYSTEM_PARTITION);

/** Indexes and datasets each take a family from this range. */
export const FIRST_DYNAMIC_FAMILY = 256;
export const MAX_FAMILY = 2 ** 24 - 1;
