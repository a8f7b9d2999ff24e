import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { UsageError } from './command.ts';

/** A password never comes from a flag, since other users of a machine can see those. */
export async function readPassword(prompt: string): Promise<string> {
  const given = process.env.SHARDWALK_PASSWORD;
  if (given !== undefined) return given;
  if (!process.stdin.isTTY) throw new UsageError('Give the password in the variable SHARDWALK_PASSWORD.');
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true });
  process.stderr.write(prompt);
  try {
    for await (const line of terminal) return line;
    throw new UsageError('No password was given.');
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}
