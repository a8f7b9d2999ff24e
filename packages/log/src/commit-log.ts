export interface LogRecord {
  /** Positions count from 1, with no gaps. An empty log's tail is 0. */
  readonly position: number;
  /** Empty in a record that only settles an append that timed out. */
  readonly payload: Uint8Array;
}

/** The one order of all commits. The local file and JetStream keep the same contract. */
export interface CommitLog {
  /** The largest payload that `append` and `stages.put` take. */
  readonly maxPayloadBytes: number;
  readonly stages: StageStore;
  /** Why the log has been out of reach for the last second or more, if it has. Only for messages and health checks. */
  readonly outage?: string;

  /**
   * Appends at `after + 1` if the tail is still `after`. True means durable; false means that another record has, or
   * will have, that position. An append that timed out is settled before this returns, and COMMIT_UNKNOWN is thrown
   * if that cannot be done before `signal` aborts.
   */
  append(payload: Uint8Array, after: number, signal?: AbortSignal): Promise<boolean>;

  /** A position at or after every append that was acknowledged, to anyone, before this call. */
  tail(signal?: AbortSignal): Promise<number>;

  /**
   * Yields the durable records after `after`, in order, until `signal` aborts or the log closes. It rides out lost
   * connections. It throws SNAPSHOT_TOO_OLD if the next record was trimmed, and CORRUPT at a gap or a fork.
   */
  follow(after: number, signal: AbortSignal): AsyncIterable<readonly LogRecord[]>;

  /** Lets the log forget the records up to and including `position`. The tail stays known. */
  trim(position: number): Promise<void>;

  close(): Promise<void>;
}

/** Holds large payloads, by partition, until a small record commits them. */
export interface StageStore {
  /** `index` counts from 0 within a stage and partition. The chunk is durable once `seal` has returned. */
  put(stage: string, partition: number, index: number, chunk: Uint8Array): Promise<void>;
  seal(stage: string): Promise<void>;
  /** Yields chunks `from` up to `count`, exclusive. Throws NOT_FOUND if one is missing. */
  read(stage: string, partition: number, from: number, count: number): AsyncIterable<Uint8Array>;
  list(): Promise<{ stage: string; lastWrittenAtMs: number }[]>;
  remove(stage: string): Promise<void>;
}
