import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Target {
  readonly atLeast?: number;
  readonly atMost?: number;
}

export interface Figure extends Target {
  readonly suite: string;
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** Undefined without a target. */
  readonly met: boolean | undefined;
}

export function shortNumber(value: number): string {
  return Math.abs(value) >= 100 || Number.isInteger(value)
    ? Math.round(value).toLocaleString('en')
    : value.toPrecision(3);
}

/** What a suite reports to, and what cleans up after it. */
export class Bench {
  readonly figures: Figure[] = [];
  private readonly cleanUps: (() => unknown)[] = [];

  constructor(
    readonly suite: string,
    /** Smaller data and fewer runs. The targets are set for the full sizes. */
    readonly quick: boolean,
  ) {}

  /** Prints a figure. A ratio's unit is `x`. */
  report(name: string, value: number, unit: string, target: Target = {}): void {
    const { atLeast, atMost } = target;
    const met =
      (atLeast ?? atMost) === undefined ? undefined : value >= (atLeast ?? value) && value <= (atMost ?? value);
    this.figures.push({ suite: this.suite, name, value, unit, ...target, met });
    const bound = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
    const verdict = met === undefined ? '' : `   ${met ? 'meets' : 'MISSES'} the target of ${bound}`;
    console.log(`  ${name.padEnd(64)} ${shortNumber(value).padStart(10)} ${unit}${verdict}`);
  }

  /** Progress, on standard error. */
  note(message: string): void {
    console.error(`  ${message}`);
  }

  /** Runs `cleanUp` when the suite ends, before those that were deferred earlier. */
  defer(cleanUp: () => unknown): void {
    this.cleanUps.push(cleanUp);
  }

  /** A new, empty directory that goes when the suite ends. */
  directory(): string {
    const path = mkdtempSync(join(tmpdir(), 'shardwalk-bench-'));
    this.defer(() => rmSync(path, { recursive: true, force: true }));
    return path;
  }

  /** Cleans up what has been deferred so far. */
  async cleanUp(): Promise<void> {
    for (let next = this.cleanUps.pop(); next !== undefined; next = this.cleanUps.pop()) await next();
  }
}

export type Suite = (bench: Bench) => Promise<void>;
