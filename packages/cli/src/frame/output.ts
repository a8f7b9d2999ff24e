import { once } from 'node:events';
import { toShardwalkError } from '@shardwalk/core';
import { UsageError } from './command.ts';
import { formatTable, printable } from './table.ts';

const PROGRESS_INTERVAL_MS = { terminal: 100, file: 2000 };

export function failureText(thrown: unknown): string {
  if (thrown instanceof UsageError) return `error: ${thrown.message}`;
  const { code, message, cause } = toShardwalkError(thrown);
  const text = `error (${code}): ${message}${code === 'INTERNAL' && cause instanceof Error ? `\n${cause.stack}` : ''}`;
  return text.split('\n').map(printable).join('\n');
}

/** Results go to standard output; progress and notes to standard error. */
export class Output {
  private progressShown = false;
  private progressAtMs = Number.NEGATIVE_INFINITY;

  constructor(readonly format: 'text' | 'json') {}

  /** Prints one line of JSON, or else `text`. Without `text`, a list of objects is a table. */
  report<T extends object>(result: T, text?: (result: T) => string): void {
    this.clearProgress();
    const shown =
      this.format === 'json'
        ? JSON.stringify(result)
        : (text?.(result) ?? formatTable(Array.isArray(result) ? result : [result]));
    process.stdout.write(`${shown}\n`);
  }

  /** Writes part of a long result, and waits while standard output is full. */
  async write(chunk: string | Uint8Array): Promise<void> {
    this.clearProgress();
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
  }

  note(line: string): void {
    this.clearProgress();
    process.stderr.write(`${line}\n`);
  }

  /** On a terminal each message replaces the last. Messages that come too fast are dropped. */
  readonly progress = (message: string): void => {
    const { isTTY, columns } = process.stderr;
    if (performance.now() - this.progressAtMs < PROGRESS_INTERVAL_MS[isTTY ? 'terminal' : 'file']) return;
    this.progressAtMs = performance.now();
    const line = printable(message);
    process.stderr.write(isTTY ? `\r\x1b[K${line.slice(0, (columns || 80) - 1)}` : `${line}\n`);
    this.progressShown = isTTY;
  };

  clearProgress(): void {
    if (this.progressShown) process.stderr.write('\r\x1b[K');
    this.progressShown = false;
  }
}
