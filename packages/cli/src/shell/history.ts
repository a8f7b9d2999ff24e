import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export const HISTORY_ENTRIES = 1000;

const historyFile = (): string => process.env.SHARDWALK_HISTORY ?? join(homedir(), '.shardwalk_history');

/** Newest first. */
export function loadHistory(): string[] {
  try {
    return readFileSync(historyFile(), 'utf8').split('\n').filter(Boolean).reverse();
  } catch {
    return [];
  }
}

export function saveHistory(history: readonly string[]): void {
  try {
    writeFileSync(historyFile(), `${history.toReversed().join('\n')}\n`, { mode: 0o600 });
  } catch {
    // A home that cannot be written must not stop the shell.
  }
}
