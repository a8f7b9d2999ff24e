import { countEntries, NO_VERTEX, RunCursor, slotOf } from '@shardwalk/core';

/** With more slots than this for each handle, sorting is quicker than laying them out. */
const MOST_SLOTS_FOR_A_HANDLE = 16;

const runs = new RunCursor();

function majorsOfPages(pages: readonly Uint8Array[]): Float64Array {
  const majors = new Float64Array(pages.reduce((total, page) => total + countEntries(page), 0));
  let at = 0;
  for (const page of pages) for (runs.reset(page); runs.next(); at += runs.count) runs.readMajors(majors, at);
  return majors;
}

export function ascendingMajors(pages: readonly Uint8Array[]): Float64Array {
  return majorsOfPages(pages).sort();
}

/** For pages that list no vertex twice. Slots are dense, so putting each handle at its slot sorts them in one pass. */
export function ascendingMembers(pages: readonly Uint8Array[]): Float64Array {
  const handles = majorsOfPages(pages);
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
