import { bytesEqual, compareKeys, type Entry, entriesOf, keyRange } from '@shardwalk/core';
import { readWhole } from '../reading/lanes.ts';
import type { GraphScope } from '../scope.ts';

export interface ExpectedEntry {
  readonly family: number;
  /** The entry must be in exactly one of these rows. */
  readonly owners: readonly number[];
  readonly entry: Entry;
  /** Completes "… is missing". */
  describe(): string;
}

/** By family and owner, in key order, so that a hub's page is read once for all the entries in it. */
function byRow(expected: readonly ExpectedEntry[]): [number, [number, ExpectedEntry[]][]][] {
  const families = new Map<number, Map<number, ExpectedEntry[]>>();
  for (const one of expected.toSorted((left, right) => compareKeys(left.entry, right.entry))) {
    const rows = families.get(one.family) ?? new Map<number, ExpectedEntry[]>();
    families.set(one.family, rows);
    for (const owner of one.owners) {
      if (rows.get(owner)?.push(one) === undefined) rows.set(owner, [one]);
    }
  }
  return Array.from(families, ([family, rows]) => [family, [...rows]]);
}

function distinctRanges(sorted: readonly ExpectedEntry[]) {
  return sorted
    .filter((one, at) => at === 0 || compareKeys(sorted[at - 1].entry, one.entry) < 0)
    .map(({ entry }) => keyRange(entry));
}

/** Returns a sentence for each entry that is not as expected, and how many were there, by family. */
export async function verifyEntries(
  scope: GraphScope,
  expected: readonly ExpectedEntry[],
): Promise<{ faults: string[]; present: Map<number, number> }> {
  const families = byRow(expected);
  const pages = await readWhole(
    scope.rows,
    families.map(([family, rows]) => ({
      family,
      owners: Float64Array.from(rows, ([owner]) => owner),
      spec: { output: 'entries' },
      rowRanges: rows.map(([, wanted]) => distinctRanges(wanted)),
    })),
  );
  const faults: string[] = [];
  const present = new Map<number, number>();
  const met = new Set<ExpectedEntry>();
  for (const [request, [family, rows]] of families.entries()) {
    for (const [lane, [, wanted]] of rows.entries()) {
      const found = entriesOf(pages[request][lane]);
      present.set(family, (present.get(family) ?? 0) + found.length);
      let at = 0;
      for (const one of wanted) {
        while (at < found.length && compareKeys(found[at], one.entry) < 0) at++;
        if (at === found.length || compareKeys(found[at], one.entry) > 0) continue;
        if (met.has(one)) faults.push(`${one.describe()} is stored twice.`);
        else if (!bytesEqual(found[at].payload, one.entry.payload)) faults.push(`${one.describe()} holds other data.`);
        met.add(one);
      }
    }
  }
  for (const one of expected) if (!met.has(one)) faults.push(`${one.describe()} is missing.`);
  return { faults, present };
}
