import { countEntries, groupRange, type IndexEntry, mustBeUnique, uniquenessError } from '@shardwalk/core';
import { readWhole } from '../reading/lanes.ts';
import { rangeRequest } from '../reading/resolve.ts';
import type { GraphScope } from '../scope.ts';

/** Writes index entries, and then checks the unique ones together, in one round. */
export class IndexChanges {
  private readonly claims = new Map<number, IndexEntry[]>();

  constructor(private readonly scope: GraphScope) {}

  add(entry: IndexEntry): void {
    const { index, owner, group, major, minor, payload } = entry;
    this.scope.rows.put(index.family, owner, { group, major, minor, payload });
    if (!mustBeUnique(entry)) return;
    const claims = this.claims.get(index.family) ?? [];
    claims.push(entry);
    this.claims.set(index.family, claims);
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

  /** The reads also make a concurrent claim to the same value conflict. */
  async requireUnique(): Promise<void> {
    if (this.claims.size === 0) return;
    const claims = [...this.claims];
    this.claims.clear();
    const requests = claims.map(([family, entries]) =>
      rangeRequest(
        family,
        entries.map(({ owner, group }) => ({ owner, range: groupRange(group) })),
      ),
    );
    (await readWhole(this.scope.rows, requests)).forEach((pages, at) => {
      const taken = pages.findIndex((page) => countEntries(page) > 1);
      if (taken >= 0) throw uniquenessError(claims[at][1][taken]);
    });
  }
}
