// A page's key is partition(2) kind(1) family(3) slot(6), and below a row's root also page(4), all big-endian. So a
// partition is one span of keys, and its roots lie together in order of family and owner.
import { ownerOf, partitionOf, slotOf } from '@shardwalk/core';
import type { KeySpan } from './rocks.ts';

export interface RowAddress {
  readonly family: number;
  readonly owner: number;
}

export interface PageAddress extends RowAddress {
  readonly page: number;
}

export const ROOT_PAGE = 0;

const ROOT_KIND = 1;
const INNER_KIND = 2;
const ROOT_KEY_BYTES = 12;

/** After every partition. */
export const STATE_KEY: Uint8Array = Buffer.from([0xff, 0xff]);

function keyOf(partition: number, kind: number, family: number, slot: number, length = ROOT_KEY_BYTES): Buffer {
  const key = Buffer.allocUnsafe(length);
  const high = Math.floor(slot / 2 ** 32);
  key[0] = partition >>> 8;
  key[1] = partition;
  key[2] = kind;
  key[3] = family >>> 16;
  key[4] = family >>> 8;
  key[5] = family;
  key[6] = high >>> 8;
  key[7] = high;
  key[8] = slot >>> 24;
  key[9] = slot >>> 16;
  key[10] = slot >>> 8;
  key[11] = slot;
  return key;
}

export function pageKey({ family, owner, page }: PageAddress): Uint8Array {
  if (page === ROOT_PAGE) return keyOf(partitionOf(owner), ROOT_KIND, family, slotOf(owner));
  const key = keyOf(partitionOf(owner), INNER_KIND, family, slotOf(owner), ROOT_KEY_BYTES + 4);
  key.writeUInt32BE(page, ROOT_KEY_BYTES);
  return key;
}

export function rowOfKey(key: Uint8Array): RowAddress {
  let slot = 0;
  for (let index = 6; index < ROOT_KEY_BYTES; index++) slot = slot * 256 + key[index];
  return { family: (key[3] << 16) | (key[4] << 8) | key[5], owner: ownerOf(slot, (key[0] << 8) | key[1]) };
}

export function partitionSpan(partition: number): KeySpan {
  return { from: keyOf(partition, 0, 0, 0), to: keyOf(partition + 1, 0, 0, 0) };
}

/** The roots of a partition, from the given row on. */
export function rootSpan(partition: number, start?: RowAddress): KeySpan {
  return {
    from: keyOf(partition, ROOT_KIND, start?.family ?? 0, slotOf(start?.owner ?? 0)),
    to: keyOf(partition, INNER_KIND, 0, 0),
  };
}

/** The family's roots, then its other pages. */
export function familySpans(partition: number, family: number): KeySpan[] {
  const pastEverySlot = 2 ** 48 - 1;
  return [ROOT_KIND, INNER_KIND].map((kind) => ({
    from: keyOf(partition, kind, family, 0),
    to: keyOf(partition, kind, family, pastEverySlot),
  }));
}
