import { compareValues, type EdgeKey, EdgeRef, labelIdOfGroup, type PageCursor, type Value } from '@shardwalk/core';
import type { GraphScope } from '../scope.ts';
import type { Side } from './half-rows.ts';

/** The edge of the half that the cursor is on. `labelId` is for index rows, whose groups are not labels. */
export function edgeAt(
  scope: GraphScope,
  handle: number,
  side: Side,
  half: PageCursor,
  labelId: number = labelIdOfGroup(half.group),
): EdgeRef {
  const label = scope.names.nameOf('edgeLabel', labelId);
  return side === 'out'
    ? new EdgeRef(handle, label, half.major, half.minor, half.payload())
    : new EdgeRef(half.major, label, handle, half.minor, half.payload());
}

export function edgeKeyOf(scope: GraphScope, { outHandle, label, inHandle, serial }: EdgeRef): EdgeKey {
  return { outHandle, labelId: scope.declaredId('edgeLabel', label), inHandle, serial };
}

/** The order of one vertex's halves on one side. */
export function compareEdgeKeys(left: EdgeKey, right: EdgeKey): number {
  return (
    left.labelId - right.labelId ||
    left.outHandle - right.outHandle ||
    left.inHandle - right.inHandle ||
    left.serial - right.serial
  );
}

export interface RankedEdge {
  readonly edge: EdgeRef;
  readonly value: Value;
}

/** Sorts by value and keeps the first `limit`. Ties stay as they were. */
export function keepFirst(ranked: RankedEdge[], descending: boolean, limit: number): void {
  const sign = descending ? -1 : 1;
  ranked.sort((left, right) => sign * compareValues(left.value, right.value));
  if (ranked.length > limit) ranked.length = limit;
}
