import { type EntryKey, NO_BYTES } from '@shardwalk/core';
import { RowMap } from '../row-map.ts';

/** What a cache holds: a small row whole, or one slice or count of a larger row. An empty page is a cached miss. */
export class Piece {
  /** In the shared cache: whether it is still there, whether it was read lately, and when it came. */
  shared = false;
  used = false;
  filledAtMs = 0;
  /** For a whole row: the spec that it was last sliced by, and the outcome. A count goes in `count`. */
  lastSpecId = 0;
  lastSlice = NO_BYTES;

  constructor(
    readonly family: number,
    readonly owner: number,
    /** Names the slice. Undefined for a whole row. */
    readonly key: string | undefined,
    /** The position that it was read at. In the shared cache it holds from there to the newest position. */
    readonly position: number,
    public page: Uint8Array,
    public count: number,
    readonly resume: EntryKey | undefined,
  ) {}
}

export class PieceIndex {
  readonly wholeRows = new RowMap<Piece>();
  readonly slices = new RowMap<Map<string, Piece>>();

  find(family: number, owner: number, key: string | undefined): Piece | undefined {
    return key === undefined ? this.wholeRows.get(family, owner) : this.slices.get(family, owner)?.get(key);
  }

  add(piece: Piece): void {
    const { family, owner, key } = piece;
    if (key === undefined) this.wholeRows.set(family, owner, piece);
    else this.slices.set(family, owner, (this.slices.get(family, owner) ?? new Map()).set(key, piece));
  }

  remove({ family, owner, key }: Piece): void {
    if (key === undefined) {
      this.wholeRows.delete(family, owner);
      return;
    }
    const slices = this.slices.get(family, owner);
    if (slices?.delete(key) && slices.size === 0) this.slices.delete(family, owner);
  }

  removeRow(family: number, owner: number, removed: (piece: Piece) => void): void {
    const whole = this.wholeRows.get(family, owner);
    if (whole !== undefined) {
      this.wholeRows.delete(family, owner);
      removed(whole);
    }
    const slices = this.slices.get(family, owner);
    if (slices !== undefined) {
      this.slices.delete(family, owner);
      slices.forEach(removed);
    }
  }

  removeFamily(family: number, removed: (piece: Piece) => void): void {
    this.wholeRows.families.get(family)?.forEach(removed);
    this.slices.families.get(family)?.forEach((slices) => {
      slices.forEach(removed);
    });
    this.wholeRows.families.delete(family);
    this.slices.families.delete(family);
  }

  families(): number[] {
    return [...new Set([...this.wholeRows.families.keys(), ...this.slices.families.keys()])];
  }
}
