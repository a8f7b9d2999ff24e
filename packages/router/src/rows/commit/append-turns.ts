const LOSSES_BEFORE_ASKING = 2;
/** How many turns in a row may go unused before the rivals count as idle. */
const PATIENCE = 2;
const LONGEST_YIELD_MS = 250;
/** A request for a turn lapses, in case its router has died. */
const REQUEST_LIFE_MS = 1500;

/**
 * Fairness between routers. The winner of an append hears of it first, so left alone it would win the next one too.
 * It therefore lets a record from another router pass before it appends again, for as long as others use their turns.
 * A router that keeps losing leaves no trace in the log, so it asks for a turn in its heartbeat.
 */
export class AppendTurns {
  private wonPosition = -1;
  private wonAtMs = 0;
  private appendMs = 0;
  private patience = 0;
  private losses = 0;
  private lostAtMs = 0;
  private readonly askedAtMs = new Map<string, number>();

  isWaiting(nowMs: number): boolean {
    return this.losses >= LOSSES_BEFORE_ASKING && nowMs - this.lostAtMs < LONGEST_YIELD_MS;
  }

  hear(router: string, waiting: boolean, nowMs: number): void {
    if (waiting) this.askedAtMs.set(router, nowMs);
    else this.askedAtMs.delete(router);
  }

  /** How long to wait for another router's record after `position`, before appending there. */
  yieldMs(position: number, nowMs: number): number {
    if (this.isWaiting(nowMs)) return 0;
    for (const [router, atMs] of this.askedAtMs) {
      if (nowMs - atMs < REQUEST_LIFE_MS) return LONGEST_YIELD_MS;
      this.askedAtMs.delete(router);
    }
    if (position !== this.wonPosition || this.patience === 0) return 0;
    return Math.max(0, this.wonAtMs + Math.min(3 * this.appendMs + 2, LONGEST_YIELD_MS) - nowMs);
  }

  won(position: number, tookMs: number, nowMs: number): void {
    const rivalAppended = this.wonPosition >= 0 && position !== this.wonPosition + 1;
    this.patience = rivalAppended ? PATIENCE : Math.max(0, this.patience - 1);
    this.appendMs = this.appendMs === 0 ? tookMs : 0.8 * this.appendMs + 0.2 * tookMs;
    this.wonPosition = position;
    this.wonAtMs = nowMs;
    this.losses = 0;
  }

  lost(nowMs: number): void {
    this.losses++;
    this.lostAtMs = nowMs;
  }
}
