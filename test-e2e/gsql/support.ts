import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { openTestGraph } from '../support/embedded.ts';

export const CORPUS = join(import.meta.dirname, '..', '..', '..', 'shared', 'corpus');

/** For `describe.skipIf`. It says why. */
export function lacksCorpus(folder: string): boolean {
  const lacks = !existsSync(join(CORPUS, folder));
  if (lacks) console.warn(`Skipping: the corpus has no ${folder} at ${CORPUS}`);
  return lacks;
}

export async function openGsql(settings = {}) {
  const graph = await openTestGraph(settings);
  const rows = (text: string, options = {}) => graph.json(text, { language: 'gsql', ...options });
  return {
    ...graph,
    rows,
    one: async (text: string, options = {}) => (await rows(text, options))[0],
    async warnings(text: string, options = {}) {
      const results = graph.database.query(text, { language: 'gsql', ...options });
      await results.toArray();
      return results.warnings;
    },
  };
}

export type Gsql = Awaited<ReturnType<typeof openGsql>>;

function canonical(value: unknown): string {
  return JSON.stringify(value, (_name, part) =>
    part?.constructor === Object ? Object.fromEntries(Object.entries(part).sort()) : part,
  );
}

/** For comparing rows in any order, and their fields too. */
export function multiset(rows: readonly unknown[]): string[] {
  return rows.map(canonical).sort();
}
