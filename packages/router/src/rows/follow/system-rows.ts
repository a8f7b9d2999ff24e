import {
  applyChange,
  bytesEqual,
  entriesOf,
  NO_BYTES,
  type PartitionMap,
  partitionMapOf,
  type RowChange,
  SYSTEM_OWNER,
  SystemFamily,
} from '@shardwalk/core';

const partitionMaps = new WeakMap<Uint8Array, PartitionMap>();

/** The system partition at one position. Rows that a change leaves alone keep their bytes object. */
export class SystemRows {
  constructor(private readonly rows: ReadonlyMap<number, Uint8Array> = new Map()) {}

  get partitionMap(): PartitionMap {
    const row = this.row(SystemFamily.partitionMap);
    let map = partitionMaps.get(row);
    if (map === undefined) {
      map = partitionMapOf(entriesOf(row));
      partitionMaps.set(row, map);
    }
    return map;
  }

  row(family: number): Uint8Array {
    return this.rows.get(family) ?? NO_BYTES;
  }

  with(change: RowChange): SystemRows {
    // A copy, because the result may be a view of a whole log record.
    const row = new Uint8Array(applyChange(this.row(change.family), change));
    return new SystemRows(new Map(this.rows).set(change.family, row));
  }

  /** Changes that would turn the `earlier` rows into these. */
  changesFrom(earlier: SystemRows): RowChange[] {
    return [...new Set([...this.rows.keys(), ...earlier.rows.keys()])]
      .filter((family) => !bytesEqual(this.row(family), earlier.row(family)))
      .map((family) => ({ family, owner: SYSTEM_OWNER, clear: true, deletes: NO_BYTES, puts: this.row(family) }));
  }
}
