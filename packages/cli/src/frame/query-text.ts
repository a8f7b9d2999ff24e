import { type Language, ShardwalkError, type Value, valueJson, valueText } from '@shardwalk/core';
import { printable } from './table.ts';

const EXCERPT_CHARACTERS = 100;

/** Gremlin's results look as in its own console, and gSQL++'s as JSON. */
export function resultText(value: Value, language: Language): string {
  const text = language === 'gsql' ? valueJson(value) : valueText(value);
  return process.stdout.isTTY ? text.split('\n').map(printable).join('\n') : text;
}

/** Adds the line that an error points at, with a mark under the place. */
export function withExcerpt(error: unknown, query: string): unknown {
  if (!(error instanceof ShardwalkError && error.position)) return error;
  const { code, message, position } = error;
  const line = query.split(/\r\n?|\n/)[position.line - 1];
  if (line === undefined) return error;
  const start = Math.max(0, position.column - 1 - EXCERPT_CHARACTERS / 2);
  const excerpt = line.slice(start, start + EXCERPT_CHARACTERS).replace(/\p{Cc}/gu, ' ');
  return new ShardwalkError(code, `${message}\n  ${excerpt}\n  ${'^'.padStart(position.column - start)}`, { position });
}
