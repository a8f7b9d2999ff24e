import type { ReadStats } from '@shardwalk/core';
import type { Step } from '../plan/step.ts';

/** What one step did itself, over all its runs: its input and its children are counted apart. */
export class StepProfile {
  batches = 0;
  rows = 0;
  /** Rows, each counted by its bulk. */
  bulk = 0;
  elapsedMs = 0;
  storageRounds = 0;
  cacheHits = 0;
}

/** One step works at a time, so time and reads go to whichever step was entered last. */
export class Profiler {
  private readonly profiles = new Map<Step, StepProfile>();
  private active: StepProfile | undefined;
  private sinceMs = 0;
  private storageRounds = 0;
  private cacheHits = 0;

  constructor(private readonly stats: ReadStats) {}

  of(step: Step): StepProfile {
    let profile = this.profiles.get(step);
    if (profile === undefined) {
      profile = new StepProfile();
      this.profiles.set(step, profile);
    }
    return profile;
  }

  /** Returns the profile that was active, to switch back to. */
  switchTo(next: StepProfile | undefined): StepProfile | undefined {
    const { active, stats } = this;
    const nowMs = performance.now();
    if (active !== undefined) {
      active.elapsedMs += nowMs - this.sinceMs;
      active.storageRounds += stats.storageRounds - this.storageRounds;
      active.cacheHits += stats.cacheHits - this.cacheHits;
    }
    this.active = next;
    this.sinceMs = nowMs;
    this.storageRounds = stats.storageRounds;
    this.cacheHits = stats.cacheHits;
    return active;
  }
}
