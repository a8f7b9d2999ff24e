import type { Commit } from '@shardwalk/core';
import { RowMap } from '../row-map.ts';

export interface RowTurn {
  readonly family: number;
  readonly owner: number;
  /** From `RowTurns.tick`, when the turn came. */
  readonly since: number;
  isHeld(): boolean;
  release(): void;
}

interface Line {
  holder: RowTurn;
  readonly waiting: (() => void)[];
}

/** A slow holder, or one that waits for another transaction, keeps the others back for no longer than this. */
export const LONGEST_TURN_MS = 500;

/**
 * Makes contended rows progress. Of n transactions that race for a row, one commits and all the others would start
 * again, n times over. Instead those that lost line up, and run one at a time while this router holds back newer
 * commits to the row.
 */
export class RowTurns {
  private readonly lines = new RowMap<Line>();
  private clock = 0;

  constructor(private readonly onTurnEnd: () => void) {}

  tick(): number {
    return ++this.clock;
  }

  /** The wait is bounded by the turns ahead. The caller releases the turn even if it no longer wants it. */
  take(family: number, owner: number): Promise<RowTurn> {
    return new Promise((resolve) => {
      const line = this.lines.get(family, owner);
      if (line === undefined) {
        const holder = this.grant(family, owner);
        this.lines.set(family, owner, { holder, waiting: [] });
        resolve(holder);
      } else {
        line.waiting.push(() => {
          line.holder = this.grant(family, owner);
          resolve(line.holder);
        });
      }
    });
  }

  /** Whether a commit must wait. Turns that came after it was submitted do not count, so it cannot starve. */
  holdsBack({ changes }: Commit, submitted: number): boolean {
    if (this.lines.families.size === 0) return false;
    return changes.some(({ family, owner }) => (this.lines.get(family, owner)?.holder.since ?? Infinity) < submitted);
  }

  private grant(family: number, owner: number): RowTurn {
    const release = (): void => {
      clearTimeout(timer);
      const line = this.lines.get(family, owner);
      if (line?.holder !== turn) return;
      const next = line.waiting.shift();
      if (next === undefined) this.lines.delete(family, owner);
      else next();
      this.onTurnEnd();
    };
    const timer = setTimeout(release, LONGEST_TURN_MS);
    const isHeld = (): boolean => this.lines.get(family, owner)?.holder === turn;
    const turn: RowTurn = { family, owner, since: this.tick(), isHeld, release };
    return turn;
  }
}
