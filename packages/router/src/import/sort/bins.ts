import { ByteReader, type ByteWriter, copyBytes } from '@shardwalk/core';
import { enterRecord } from './entry-columns.ts';

/** Few enough that the place where each is being written stays in the processor's cache. */
const MOST_BINS_PER_FAMILY = 2 ** 15;
const RECORDS_PER_BIN = 4;

interface FamilySpan {
  lowestSlot: number;
  highestSlot: number;
  count: number;
  firstBin: number;
  binsPerSlot: number;
}

function surveyFamilies(reader: ByteReader): Map<number, FamilySpan> {
  const spans = new Map<number, FamilySpan>();
  while (!reader.atEnd) {
    const end = enterRecord(reader);
    const family = reader.uint();
    const slot = reader.uint();
    reader.offset = end;
    const span = spans.get(family);
    if (span === undefined) {
      spans.set(family, { lowestSlot: slot, highestSlot: slot, count: 1, firstBin: 0, binsPerSlot: 0 });
      continue;
    }
    span.count++;
    if (slot < span.lowestSlot) span.lowestSlot = slot;
    if (slot > span.highestSlot) span.highestSlot = slot;
  }
  return spans;
}

/**
 * Copies records into ascending bins of a few rows each, and returns where each bin ends. Slots are dense, so this
 * does most of the sorting in linear time, and leaves small sorts that run within the processor's cache.
 */
export function copyIntoBins(records: ByteWriter, binned: ByteWriter): Uint32Array {
  const reader = new ByteReader();
  const spans = surveyFamilies(reader.reset(records.buffer, 0, records.length));
  let binCount = 0;
  let recordCount = 0;
  for (const [, span] of [...spans].sort(([a], [b]) => a - b)) {
    const bins = Math.min(MOST_BINS_PER_FAMILY, Math.ceil(span.count / RECORDS_PER_BIN));
    span.firstBin = binCount;
    span.binsPerSlot = (bins - 1) / Math.max(1, span.highestSlot - span.lowestSlot);
    binCount += bins;
    recordCount += span.count;
  }

  const binOfRecord = new Uint32Array(recordCount);
  const offsets = new Uint32Array(binCount + 1);
  reader.offset = 0;
  for (let index = 0; index < recordCount; index++) {
    const start = reader.offset;
    const end = enterRecord(reader);
    const span = spans.get(reader.uint()) as FamilySpan;
    const bin = span.firstBin + Math.floor((reader.uint() - span.lowestSlot) * span.binsPerSlot);
    reader.offset = end;
    binOfRecord[index] = bin;
    offsets[bin + 1] += end - start;
  }
  for (let bin = 0; bin < binCount; bin++) offsets[bin + 1] += offsets[bin];

  binned.length = 0;
  binned.reserve(records.length);
  reader.offset = 0;
  for (let index = 0; index < recordCount; index++) {
    const start = reader.offset;
    const end = enterRecord(reader);
    reader.offset = end;
    const bin = binOfRecord[index];
    copyBytes(records.buffer, start, end, binned.buffer, offsets[bin]);
    offsets[bin] += end - start;
  }
  return offsets.subarray(0, binCount);
}
