import { countEntries, groupRange, type IndexEntry, mustBeUnique, uniquenessError } from '@shardwalk/core';
import { readWhole } from '../reading/lanes.ts';
import { rangeRequest } from '../reading/resolve.ts';
import type { GraphScope } from '../scope.ts';

/** Writes index entries, and then checks the unique ones together, in one round. */
export class IndexChanges {
  private readonly claims: IndexEntry[] = [];

  constructor(private readonly scope: GraphScope) {}

  add(entry: IndexEntry): void {
    const { index, owner, group, major, minor, payload } = entry;
    this.scope.rows.put(index.family, owner, { group, major, minor, payload });
    if (index.unique) this.claims.push(entry);
  }

  remove({ index, owner, group, major, minor }: IndexEntry): void {
    this.scope.rows.delete(index.family, owner, { group, major, minor });
  }

  /** Writes only the difference between one element's entries in one index. */
  replace(before: readonly IndexEntry[], after: readonly IndexEntry[]): void {
    const [had, has] = [before, after].map((entries) => new Set(entries.map(({ group }) => group)));
    for (const entry of before) if (!has.has(entry.group)) this.remove(entry);
    for (const entry of after) if (!had.has(entry.group)) this.add(entry);
  }

  requireUnique(): Promise<void> {
    return requireUniqueEntries(this.scope, this.claims.splice(0));
  }
}

/** Fails if a unique entry shares its group. The reads also make a concurrent claim to the same value conflict. */
export async function requireUniqueEntries(scope: GraphScope, entries: readonly IndexEntry[]): Promise<void> {
  const claims = entries.filter(mustBeUnique);
  const families = [...new Set(claims.map(({ index }) => index.family))];
  if (families.length === 0) return;
  const byFamily = families.map((family) => claims.filter(({ index }) => index.family === family));
  const requests = byFamily.map((all, at) =>
    rangeRequest(
      families[at],
      all.map(({ owner, group }) => ({ owner, range: groupRange(group) })),
    ),
  );
  (await readWhole(scope.rows, requests)).forEach((pages, at) => {
    const taken = pages.findIndex((page) => countEntries(page) > 1);
    if (taken >= 0) throw uniquenessError(byFamily[at][taken]);
  });
}
