import { bytesEqual, type Entry, entriesOf, keyRange } from '@shardwalk/core';
import { readWhole } from '../reading/lanes.ts';
import { rangeRequest } from '../reading/resolve.ts';
import type { GraphScope } from '../scope.ts';

export interface ExpectedEntry {
  readonly family: number;
  /** The entry must be in exactly one of these rows. */
  readonly owners: readonly number[];
  readonly entry: Entry;
  /** Completes "… is missing". */
  describe(): string;
}

/** Reads the entries in one round. Returns a sentence for each that is not as expected, and how many were there, by family. */
export async function verifyEntries(
  scope: GraphScope,
  expected: readonly ExpectedEntry[],
): Promise<{ faults: string[]; present: Map<number, number> }> {
  const byFamily = new Map<number, ExpectedEntry[]>();
  for (const one of expected) {
    if (!byFamily.has(one.family)) byFamily.set(one.family, []);
    byFamily.get(one.family)?.push(one);
  }
  const requests = Array.from(byFamily, ([family, all]) =>
    rangeRequest(
      family,
      all.flatMap(({ owners, entry }) => owners.map((owner) => ({ owner, range: keyRange(entry) }))),
    ),
  );
  const pages = requests.length === 0 ? [] : await readWhole(scope.rows, requests);
  const faults: string[] = [];
  const present = new Map<number, number>();
  [...byFamily].forEach(([family, all], request) => {
    let lane = 0;
    for (const { owners, entry, describe } of all) {
      const found = pages[request].slice(lane, lane + owners.length).flatMap(entriesOf);
      lane += owners.length;
      present.set(family, (present.get(family) ?? 0) + found.length);
      if (found.length !== 1) faults.push(`${describe()} is ${found.length === 0 ? 'missing' : 'stored twice'}.`);
      else if (!bytesEqual(found[0].payload, entry.payload)) faults.push(`${describe()} holds other data.`);
    }
  });
  return { faults, present };
}
