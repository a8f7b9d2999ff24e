/** A timer cannot wait for less, and an append that quick is not worth saving. */
const SHORTEST_WAIT_MS = 1;
const LONGEST_WAIT_MS = 50;
const FEWEST_COMMITS = 4;
const SHARE_AWAITED = 0.9;

/**
 * Makes records fuller under load. The writers of one record come back soon after it lands, and just miss the next if
 * that leaves at once, so they split into groups that each pay for an append on every node. The next record therefore
 * waits until most are back, for at most the time that an append takes. A lone writer never waits.
 */
export class Gathering {
  /** The number of waiting commits that is worth no further wait. */
  enough = 0;
  private untilMs = 0;

  /** `waiting` counts the commits that came while these were being appended. */
  landed(commits: number, waiting: number, appendMs: number, nowMs: number): void {
    this.enough = commits < FEWEST_COMMITS ? 0 : SHARE_AWAITED * (commits + waiting);
    this.untilMs = nowMs + Math.min(appendMs, LONGEST_WAIT_MS);
  }

  waitMs(waiting: number, nowMs: number): number {
    const leftMs = this.untilMs - nowMs;
    return waiting >= this.enough || leftMs < SHORTEST_WAIT_MS ? 0 : leftMs;
  }
}
