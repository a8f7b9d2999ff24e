import { createInterface } from 'node:readline/promises';
import type { Language } from '@shardwalk/core';
import { failureText, type Output } from '../frame/output.ts';
import type { Target } from '../frame/target.ts';
import { complete } from './completion.ts';
import { HISTORY_ENTRIES, loadHistory, saveHistory } from './history.ts';
import { isComplete } from './input.ts';
import { SHELL_COMMANDS, ShellSession } from './session.ts';

const QUIT = /^(:q(uit)?|:exit|exit|quit);?$/;

/** Reads and runs statements until the input ends. Without a terminal, the first failure ends it. */
export async function runPrompt(
  target: Target,
  output: Output,
  language: Language,
  signal: AbortSignal,
): Promise<void> {
  const terminal = Boolean(process.stdin.isTTY && process.stdout.isTTY);
  const session = new ShellSession(target, output, language);
  const history = terminal ? loadHistory() : [];
  let lines: string[] = [];
  let running: AbortController | undefined;

  async function completer(line: string): Promise<[string[], string]> {
    if (line.startsWith(':')) return [Object.keys(SHELL_COMMANDS).filter((name) => name.startsWith(line)), line];
    const vocabulary = await target.run('vocabulary', {}).catch(() => undefined);
    return vocabulary ? complete([...lines, line].join('\n'), session.language, vocabulary) : [[], line];
  }
  const input = createInterface({
    input: process.stdin,
    ...(terminal && { output: process.stdout, completer, history, historySize: HISTORY_ENTRIES }),
    terminal,
    signal,
  });

  function prompt(): void {
    const name = `${session.language}${session.transaction ? '*' : ''}`;
    input.setPrompt(`${lines.length > 0 ? '.'.repeat(name.length) : name}> `);
    if (terminal) input.prompt();
  }

  /** A statement of several lines comes back as one, unless a comment would then swallow its end. */
  function remember(statement: readonly string[]): void {
    const typed = statement.filter((line) => line.trim() !== '').reverse();
    if (typed.length > 1 && typed.every((line, index) => line === history[index] && !/\/\/|--/.test(line))) {
      history.splice(
        0,
        typed.length,
        typed
          .reverse()
          .map((line) => line.trim())
          .join(' '),
      );
    }
    saveHistory(history);
  }

  async function run(): Promise<void> {
    const text = lines.join('\n');
    if (terminal) remember(lines);
    lines = [];
    running = new AbortController();
    try {
      if (text.trimStart().startsWith(':')) await session.command(text.trim());
      else await session.query(text, AbortSignal.any([running.signal, signal]));
    } catch (error) {
      if (!terminal) throw error;
      output.note(failureText(error));
    } finally {
      running = undefined;
    }
  }

  input.on('SIGINT', () => {
    if (running) return running.abort();
    if (lines.length === 0 && input.line === '') output.note('\n(To leave, press Ctrl-D or type :quit.)');
    lines = [];
    input.write(null, { ctrl: true, name: 'e' });
    input.write(null, { ctrl: true, name: 'u' });
    prompt();
  });
  let closed = false;
  input.once('close', () => {
    closed = true;
  });

  if (terminal) output.note('Type :help for help.');
  prompt();
  try {
    for await (const line of input) {
      if (lines.length === 0 && QUIT.test(line.trim())) return;
      lines.push(line);
      if (lines[0].trimStart().startsWith(':') || isComplete(lines.join('\n'), session.language)) await run();
      if (!closed) prompt();
    }
    if (terminal) output.note('');
    else if (lines.length > 0) await run();
  } finally {
    input.close();
    if (session.transaction) output.note('warning: The open transaction was rolled back.');
    await session.transaction?.rollback();
  }
}
