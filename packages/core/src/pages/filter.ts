import { ByteReader } from '../bytes/reader.ts';
import { seekAttribute } from '../graph/attributes.ts';
import { type KeyRange, majorRange } from '../rows/entry.ts';
import type { SliceFilter, StoredCondition } from '../rows/slice.ts';
import { decodeValue, readValue } from '../values/codec.ts';
import { compilePredicate } from '../values/compile-predicate.ts';
import type { Value } from '../values/value.ts';
import { PageCursor } from './cursor.ts';

export interface CompiledFilter {
  /** The parts of a row that `rowPasses` looks at. Empty without a row filter. */
  readonly rowRanges: readonly KeyRange[];
  /** Takes the whole row, or at least its `rowRanges`. */
  rowPasses(row: Uint8Array): boolean;
  /** Undefined when every entry passes. */
  readonly entryPasses: ((entry: PageCursor) => boolean) | undefined;
}

interface Check {
  readonly key: number;
  readonly test: ((value: Value) => boolean) | undefined;
  readonly negated: boolean;
}

const NO_FILTER: CompiledFilter = { rowRanges: [], rowPasses: () => true, entryPasses: undefined };
const compiledFilters = new WeakMap<SliceFilter, CompiledFilter>();
const rowCursor = new PageCursor();
const payloadReader = new ByteReader();

export function compileFilter(filter: SliceFilter | undefined): CompiledFilter {
  if (filter === undefined) return NO_FILTER;
  let compiled = compiledFilters.get(filter);
  if (compiled === undefined) {
    const rowChecks = checksOf(filter.row);
    const keys = [...new Set(rowChecks.map(({ key }) => key))].sort((left, right) => left - right);
    compiled = {
      rowRanges: keys.map((key) => majorRange('', key)),
      rowPasses: (row) => {
        for (const check of rowChecks) if (rowHolds(row, check) === check.negated) return false;
        return true;
      },
      entryPasses: entryTest(checksOf(filter.payload), filter.majors),
    };
    compiledFilters.set(filter, compiled);
  }
  return compiled;
}

function checksOf(conditions: readonly StoredCondition[] = []): Check[] {
  return conditions.map(({ key, test, negated = false }) => ({ key, test: test && compilePredicate(test), negated }));
}

function rowHolds(row: Uint8Array, { key, test }: Check): boolean {
  for (rowCursor.reset(row); rowCursor.next() && rowCursor.major <= key; ) {
    if (rowCursor.major === key && (test === undefined || test(decodeValue(row, rowCursor.payloadStart)))) return true;
  }
  return false;
}

function entryTest(checks: readonly Check[], majors: Float64Array | undefined): CompiledFilter['entryPasses'] {
  if (checks.length === 0 && majors === undefined) return undefined;
  return (entry) =>
    (majors === undefined || sortedIncludes(majors, entry.major)) &&
    payloadHolds(checks, entry.page, entry.payloadStart, entry.payloadEnd);
}

function payloadHolds(checks: readonly Check[], bytes: Uint8Array, start: number, end: number): boolean {
  for (const { key, test, negated } of checks) {
    const found = seekAttribute(payloadReader.reset(bytes, start, end), key);
    if ((found && (test === undefined || test(readValue(payloadReader)))) === negated) return false;
  }
  return true;
}

/** The test that a filter's `payload` conditions make, for payloads that are out of their pages. */
export function compilePayloadTest(conditions: readonly StoredCondition[]): (payload: Uint8Array) => boolean {
  const checks = checksOf(conditions);
  return (payload) => payloadHolds(checks, payload, 0, payload.length);
}

export function sortedIncludes(ascending: Float64Array, wanted: number): boolean {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low < ascending.length && ascending[low] === wanted;
}
