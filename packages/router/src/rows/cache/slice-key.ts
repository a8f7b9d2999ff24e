import {
  ByteWriter,
  type EntryKey,
  type KeyRange,
  latin1Of,
  type Predicate,
  type SliceSpec,
  type StoredCondition,
  WHOLE_ROW,
  writeValue,
} from '@shardwalk/core';

/** A longer spec is unlikely to come again, and its key would outweigh its result. */
const LONGEST_KEY_BYTES = 512;
const MOST_SPEC_IDS = 1000;
const OUTPUTS = { entries: 0, majors: 1, count: 2 };

const out = new ByteWriter();
const specIds = new Map<string, number>();
let lastSpecId = 0;

function writeKey({ group, major, minor }: EntryKey): void {
  out.latin1(group);
  out.uint(major);
  out.uint(minor);
}

function writePredicate(predicate: Predicate): void {
  out.latin1(predicate.op);
  if ('operand' in predicate) writeValue(out, predicate.operand);
  else if ('part' in predicate) writePredicate(predicate.part);
  else {
    out.uint(predicate.parts.length);
    for (const part of predicate.parts) writePredicate(part);
  }
}

function writeConditions(conditions: readonly StoredCondition[] = []): void {
  out.uint(conditions.length);
  for (const { key, test, negated } of conditions) {
    out.uint(key * 4 + (negated ? 2 : 0) + (test === undefined ? 0 : 1));
    if (test !== undefined) writePredicate(test);
  }
}

/** Equal for requests that take the same from a row. Undefined for one that is not worth caching. */
export function sliceKey(spec: SliceSpec, ranges: readonly KeyRange[] = spec.ranges ?? WHOLE_ROW): string | undefined {
  const { filter, limit } = spec;
  if (ranges.length + (filter?.majors?.length ?? 0) > LONGEST_KEY_BYTES / 4) return undefined;
  out.length = 0;
  out.byte(OUTPUTS[spec.output] * 2 + (spec.fromEnd ? 1 : 0));
  out.float64(limit ?? Infinity);
  out.uint(ranges.length);
  for (const { from, to } of ranges) {
    writeKey(from);
    out.byte(to === undefined ? 0 : 1);
    if (to !== undefined) writeKey(to);
  }
  if (filter !== undefined) {
    try {
      writeConditions(filter.row);
      writeConditions(filter.payload);
    } catch {
      // An operand that cannot be stored has no bytes to name it by.
      return undefined;
    }
    out.uint(filter.majors === undefined ? 0 : filter.majors.length + 1);
    for (const major of filter.majors ?? []) out.float64(major);
  }
  return out.length > LONGEST_KEY_BYTES ? undefined : latin1Of(out.buffer, 0, out.length);
}

/** A small number for a key, so that a loop over rows compares no strings. Never reused for another key. */
export function specIdOf(key: string): number {
  let id = specIds.get(key);
  if (id === undefined) {
    if (specIds.size === MOST_SPEC_IDS) specIds.clear();
    id = ++lastSpecId;
    specIds.set(key, id);
  }
  return id;
}
