export interface Candidate {
  readonly rowsInFlight: number;
  doubtAbout(partition: number, nowMs: number): number;
}

/** A node's share of a round is worth a request of its own from about this many rows. */
const ROWS_PER_REQUEST = 200;

/**
 * Picks a replica for each partition of one round: the healthiest, and among those the least loaded. A node that the
 * round does not use yet costs a request, so small rounds go to few nodes and large ones to all.
 */
export class ReplicaChoice<Node extends Candidate> {
  private readonly assignedRows = new Map<Node, number>();

  /** `rotation` breaks ties, so that successive rounds of an idle router use all the replicas. */
  constructor(
    private readonly rotation: number,
    private readonly nowMs: number,
  ) {}

  pick(partition: number, rows: number, replicas: readonly Node[]): Node | undefined {
    let best: Node | undefined;
    let leastDoubt = Infinity;
    let leastLoad = Infinity;
    for (let index = 0; index < replicas.length; index++) {
      const node = replicas[(index + this.rotation) % replicas.length];
      const doubt = node.doubtAbout(partition, this.nowMs);
      const assigned = this.assignedRows.get(node);
      // What is in flight counts for little once a node is in the round, or a busy router would split every round.
      const load = assigned ?? ROWS_PER_REQUEST + node.rowsInFlight;
      if (doubt > leastDoubt || (doubt === leastDoubt && load >= leastLoad)) continue;
      best = node;
      leastDoubt = doubt;
      leastLoad = load;
    }
    if (best !== undefined) this.assignedRows.set(best, (this.assignedRows.get(best) ?? 0) + rows);
    return best;
  }
}
