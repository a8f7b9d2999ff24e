import {
  decodeValue,
  type EdgeKey,
  encodeValue,
  entriesOf,
  Family,
  halfOwner,
  keyRange,
  labelGroup,
  requireKnownFormat,
  type SliceRequest,
  SYSTEM_OWNER,
  SystemFamily,
} from '@shardwalk/core';
import type { RowTransaction } from '../rows/row-store.ts';

/*
 * A command can be killed after its import has committed and before it says so. Edges without ids would then be
 * doubled by running it again. So each import leaves a receipt, under a digest of its files, that names a few of the
 * elements that it added. While any of those is in the graph, the same files count as imported.
 */

export const MOST_WITNESSES = 8;
const MOST_RECEIPTS = 256;
const RECEIPT_FORMAT = 1;

export interface Receipt {
  /** Only of an import that added no edges. */
  readonly vertices: readonly number[];
  readonly edges: readonly EdgeKey[];
}

export function putReceipt(transaction: RowTransaction, digest: string, receipt: Receipt): void {
  const earlier = entriesOf(transaction.systemRow(SystemFamily.imports, false)).sort((a, b) => b.major - a.major);
  for (const [age, entry] of earlier.entries()) {
    if (entry.group === digest || age >= MOST_RECEIPTS - 1)
      transaction.delete(SystemFamily.imports, SYSTEM_OWNER, entry);
  }
  const payload = encodeValue(JSON.stringify({ format: RECEIPT_FORMAT, ...receipt }));
  const major = (earlier[0]?.major ?? 0) + 1;
  transaction.put(SystemFamily.imports, SYSTEM_OWNER, { group: digest, major, minor: 0, payload });
}

export async function isImported(rows: RowTransaction, digest: string): Promise<boolean> {
  const entry = entriesOf(rows.systemRow(SystemFamily.imports, false)).find(({ group }) => group === digest);
  if (entry === undefined) return false;
  const { format, vertices, edges }: Receipt & { format: number } = JSON.parse(String(decodeValue(entry.payload)));
  requireKnownFormat("An import's receipt", format, RECEIPT_FORMAT);
  const spec = { output: 'count' } as const;
  // The label may have been cut or joined since.
  const halves = [false, true].map(
    (cut): SliceRequest => ({
      family: Family.outEdges,
      owners: Float64Array.from(edges, ({ outHandle, inHandle }) => halfOwner(outHandle, inHandle, cut)),
      spec,
      rowRanges: edges.map(({ labelId, inHandle, serial }) => [
        keyRange({ group: labelGroup(labelId), major: inHandle, minor: serial }),
      ]),
    }),
  );
  const results = await rows.read([{ family: Family.vertex, owners: Float64Array.from(vertices), spec }, ...halves]);
  return results.some(({ counts }) => counts?.some((count) => count > 0));
}
