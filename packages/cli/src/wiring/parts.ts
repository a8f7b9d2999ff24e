/** The open parts of a process, which close in the opposite order. */
export class Parts {
  private readonly closers: (() => unknown)[] = [];
  private closing: Promise<void> | undefined;

  /** Runs `open`, and closes what it had opened if it fails. */
  static async assemble<T>(open: (parts: Parts) => Promise<T>): Promise<T> {
    const parts = new Parts();
    try {
      return await open(parts);
    } catch (error) {
      await parts.close().catch(() => undefined);
      throw error;
    }
  }

  add<Part extends { close(): unknown }>(part: Part): Part {
    this.closers.push(() => part.close());
    return part;
  }

  onClose(closer: () => unknown): void {
    this.closers.push(closer);
  }

  /** Closes every part even if one fails, and then throws the first failure. */
  readonly close = (): Promise<void> => {
    this.closing ??= (async () => {
      const failures: unknown[] = [];
      for (const closer of this.closers.reverse()) {
        try {
          await closer();
        } catch (error) {
          failures.push(error);
        }
      }
      if (failures.length > 0) throw failures[0];
    })();
    return this.closing;
  };
}
