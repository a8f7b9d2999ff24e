import { majorsOf, NO_VERTEX, slotOf } from '@shardwalk/core';

/** With more slots than this for each handle, sorting is quicker than laying them out. */
const MOST_SLOTS_FOR_A_HANDLE = 16;

export function ascendingMajors(pages: readonly Uint8Array[]): Float64Array {
  return majorsOf(...pages).sort();
}

/** For pages that list no vertex twice. Slots are dense, so putting each handle at its slot sorts them in one pass. */
export function ascendingMembers(pages: readonly Uint8Array[]): Float64Array {
  const handles = majorsOf(...pages);
  let least = Number.POSITIVE_INFINITY;
  let most = 0;
  for (let index = 0; index < handles.length; index++) {
    least = Math.min(least, handles[index]);
    most = Math.max(most, handles[index]);
  }
  const firstSlot = slotOf(least);
  const slotCount = slotOf(most) - firstSlot + 1;
  if (pages.length <= 1 || slotCount > MOST_SLOTS_FOR_A_HANDLE * handles.length) return handles.sort();
  const bySlot = new Float64Array(slotCount);
  for (let index = 0; index < handles.length; index++) bySlot[slotOf(handles[index]) - firstSlot] = handles[index];
  for (let slot = 0, kept = 0; slot < slotCount; slot++) if (bySlot[slot] !== NO_VERTEX) handles[kept++] = bySlot[slot];
  return handles;
}

export function distinctAscending(handles: Float64Array): Float64Array {
  if (handles.length <= 1) return handles;
  const sorted = handles.slice().sort();
  let kept = 1;
  for (let index = 1; index < sorted.length; index++)
    if (sorted[index] !== sorted[kept - 1]) sorted[kept++] = sorted[index];
  return sorted.subarray(0, kept);
}
