/** Lets loops sleep until something has changed. */
export class Wakeup {
  private readonly sleepers = new Set<() => void>();

  /** Resolves at the next `wake`, or after `timeoutMs`. */
  sleep(timeoutMs?: number): Promise<void> {
    return new Promise((resolve) => {
      const sleeper = (): void => {
        clearTimeout(timer);
        this.sleepers.delete(sleeper);
        resolve();
      };
      const timer = timeoutMs === undefined ? undefined : setTimeout(sleeper, timeoutMs);
      this.sleepers.add(sleeper);
    });
  }

  readonly wake = (): void => {
    for (const sleeper of this.sleepers) sleeper();
  };
}
