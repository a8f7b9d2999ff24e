/** What a running process tells the others about itself. */
export interface Heartbeat {
  readonly role: 'storage' | 'router';
  /** A storage node keeps its id across restarts. */
  readonly id: string;
  /** The `host:port` at which the others reach it. */
  readonly address: string;
  /** The last log position that it has applied. */
  readonly applied: number;
  /** It needs no record up to this position again, even after a crash. */
  readonly released: number;
  /** For a storage node, the partitions that it can serve now. */
  readonly partitions: readonly number[];
  /** Set by a router that keeps losing the race to append, so that the others let it through. */
  readonly wantsTurn?: boolean;
}

/** Who is alive. This is only a hint for routing and trimming: no answer's correctness rests on it. */
export interface Presence {
  /** Sends `current()` now, at intervals, and when a newcomer asks. `beat` sends one at once. */
  announce(current: () => Heartbeat): { beat(): void; stop(): void };
  /** The latest heartbeat of every process heard from, with its age. */
  members(): readonly (Heartbeat & { readonly silentForMs: number })[];
  /** Returns a function that stops the calls. */
  onHeartbeat(listener: (heartbeat: Heartbeat) => void): () => void;
}
