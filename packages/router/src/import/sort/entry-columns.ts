import { ByteReader, type ByteWriter, copyBytes, NO_BYTES, putUint } from '@shardwalk/core';
import { grown } from '../grown.ts';

/*
 * While it is sorted, an entry is a record: its length, family, slot, group, major, minor and payload. The length is
 * one byte, or LONG_RECORD and a varint.
 */
const LONG_RECORD = 255;
const MOST_KEY_BYTES = 48;
const PREFIX_BYTES = 5;
const LONGEST_INSERTION_SORT = 12;

function uintBytes(value: number): number {
  let count = 1;
  for (let bound = 128; value >= bound; bound *= 128) count++;
  return count;
}

export function writeRecord(
  out: ByteWriter,
  family: number,
  slot: number,
  group: string,
  major: number,
  minor: number,
  payload: Uint8Array,
  payloadStart: number,
  payloadEnd: number,
): void {
  const variableBytes = group.length + payloadEnd - payloadStart;
  const short = variableBytes + MOST_KEY_BYTES < LONG_RECORD;
  out.reserve(variableBytes + MOST_KEY_BYTES);
  const { buffer, length: start } = out;
  let at = start + 1;
  if (!short) {
    const numbers = [family, slot, group.length, major, minor];
    at = putUint(
      buffer,
      at,
      numbers.reduce((sum, number) => sum + uintBytes(number), variableBytes),
    );
  }
  at = putUint(buffer, at, family);
  at = putUint(buffer, at, slot);
  at = putUint(buffer, at, group.length);
  for (let index = 0; index < group.length; index++) buffer[at++] = group.charCodeAt(index);
  at = putUint(buffer, at, major);
  at = putUint(buffer, at, minor);
  copyBytes(payload, payloadStart, payloadEnd, buffer, at);
  out.length = at + payloadEnd - payloadStart;
  buffer[start] = short ? out.length - start - 1 : LONG_RECORD;
}

/** Reads a record's length, and returns where the record ends. */
export function enterRecord(reader: ByteReader): number {
  const first = reader.byte();
  const lengthBytes = first === LONG_RECORD ? reader.uint() : first;
  return reader.offset + lengthBytes;
}

/** Some records, decoded. After `sort`, the k-th entry is at index `order[k]` of each column. */
export class EntryColumns {
  count = 0;
  bytes = NO_BYTES;
  order = new Uint32Array(0);
  families = new Uint32Array(0);
  slots = new Float64Array(0);
  majors = new Float64Array(0);
  minors = new Float64Array(0);
  payloadStarts = new Uint32Array(0);
  ends = new Uint32Array(0);
  /** The group's first bytes and its length, as a number that sorts as groups do. It settles nearly every comparison. */
  private prefixes = new Float64Array(0);
  private groupStarts = new Uint32Array(0);
  private spare = new Uint32Array(0);
  private lastPrefix = 0;
  private lastGroup = '';
  private readonly groupReader = new ByteReader();

  /** Decodes the rest of the reader's records, in place of the earlier ones. */
  load(reader: ByteReader): void {
    this.bytes = reader.bytes;
    let count = 0;
    for (; !reader.atEnd; count++) {
      if (count === this.order.length) this.grow();
      this.order[count] = count;
      this.ends[count] = enterRecord(reader);
      this.families[count] = reader.uint();
      this.slots[count] = reader.uint();
      this.groupStarts[count] = reader.offset;
      const groupLength = reader.uint();
      const start = reader.skip(groupLength);
      let prefix = 0;
      for (let at = 0; at < PREFIX_BYTES; at++)
        prefix = prefix * 256 + (at < groupLength ? reader.bytes[start + at] : 0);
      this.prefixes[count] = prefix * 8 + Math.min(groupLength, PREFIX_BYTES + 1);
      this.majors[count] = reader.uint();
      this.minors[count] = reader.uint();
      this.payloadStarts[count] = reader.offset;
      reader.offset = this.ends[count];
    }
    this.count = count;
  }

  group(index: number): string {
    const prefix = this.prefixes[index];
    if (prefix !== this.lastPrefix || isLong(prefix)) {
      this.lastPrefix = prefix;
      this.lastGroup = this.groupReader.reset(this.bytes, this.groupStarts[index]).latin1();
    }
    return this.lastGroup;
  }

  compare(index: number, other: EntryColumns, otherIndex: number): number {
    const prefix = this.prefixes[index];
    return (
      this.families[index] - other.families[otherIndex] ||
      this.slots[index] - other.slots[otherIndex] ||
      prefix - other.prefixes[otherIndex] ||
      (isLong(prefix) ? this.compareGroups(index, other, otherIndex) : 0) ||
      this.majors[index] - other.majors[otherIndex] ||
      this.minors[index] - other.minors[otherIndex]
    );
  }

  /** A stable merge sort. The built-in one takes several times as long on the short rows that most vertices have. */
  sort(from = 0, to: number = this.count): void {
    const { order, spare } = this;
    if (to - from <= LONGEST_INSERTION_SORT) {
      for (let next = from + 1; next < to; next++) {
        const moving = order[next];
        let at = next;
        for (; at > from && this.compare(order[at - 1], this, moving) > 0; at--) order[at] = order[at - 1];
        order[at] = moving;
      }
      return;
    }
    const middle = (from + to) >>> 1;
    this.sort(from, middle);
    this.sort(middle, to);
    if (this.compare(order[middle - 1], this, order[middle]) <= 0) return;
    for (let at = from; at < middle; at++) spare[at] = order[at];
    for (let left = from, right = middle, at = from; left < middle; at++) {
      order[at] = right < to && this.compare(spare[left], this, order[right]) > 0 ? order[right++] : spare[left++];
    }
  }

  private compareGroups(index: number, other: EntryColumns, otherIndex: number): number {
    const reader = this.groupReader;
    const length = reader.reset(this.bytes, this.groupStarts[index]).uint();
    const start = reader.offset;
    const otherLength = reader.reset(other.bytes, other.groupStarts[otherIndex]).uint();
    for (let at = PREFIX_BYTES, end = Math.min(length, otherLength); at < end; at++) {
      const difference = this.bytes[start + at] - other.bytes[reader.offset + at];
      if (difference !== 0) return difference;
    }
    return length - otherLength;
  }

  private grow(): void {
    const capacity = Math.max(1024, 2 * this.order.length);
    for (const name of ['order', 'spare', 'families', 'payloadStarts', 'ends', 'groupStarts'] as const) {
      this[name] = grown(this[name], capacity);
    }
    for (const name of ['slots', 'majors', 'minors', 'prefixes'] as const) this[name] = grown(this[name], capacity);
  }
}

function isLong(prefix: number): boolean {
  return (prefix & 7) > PREFIX_BYTES;
}
