import type { Value } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import { type Cell, type Column, cellAt } from '../../batch/column.ts';
import { NOT_INDEXED, newRows, RowIndex } from '../../batch/row-index.ts';
import type { Plan } from '../../plan/step.ts';
import { Scope } from '../../runtime/scope.ts';
import { HASH_ENTRY_BYTES } from '../../runtime/sizes.ts';
import type { Rows, Stage } from '../../runtime/stage.ts';

/** What a group costs beyond its key: its entry in the result, and a reducer's state. */
const GROUP_BYTES = 2 * HASH_ENTRY_BYTES;

/** Makes each distinct key a parent, so that a value plan runs once for all groups, as a child does for a batch. */
export class Groups {
  readonly index = new RowIndex();
  readonly keys: Value[] = [];
  /** The parent, in the grouping step's own scope, that each group belongs to. */
  readonly owners: number[] = [];
  readonly scope = new Scope(0, true);

  get bytes(): number {
    return this.index.bytes + this.keys.length * GROUP_BYTES;
  }

  /** The rows, each with its group as its parent. Once the index is frozen, a new key's parent is NOT_INDEXED. */
  tag(batch: Batch, keys: Column): Batch {
    const numbers = this.index.assign(batch.size, batch.parents, [keys]);
    if (this.index.size > this.keys.length) {
      for (const row of newRows(numbers, this.keys.length)) {
        this.keys.push(cellAt(keys, row) as Value);
        this.owners.push(batch.parentAt(row));
      }
    }
    this.scope.parentCount = this.keys.length;
    return batch.withParents(numbers);
  }

  /** The value plan's first result for each group. */
  async reduce(plan: Plan, tagged: Rows, stage: Stage, scope = this.scope): Promise<Cell[]> {
    const values: Cell[] = [];
    for await (const results of stage.runInScope(plan, tagged, scope)) {
      while (values.length < this.keys.length) values.push(undefined);
      for (let row = 0; row < results.size; row++) {
        const group = results.parentAt(row);
        if (values[group] === undefined) values[group] = results.valueAt(row);
      }
    }
    return values;
  }
}

export function isGrouped(tagged: Batch, row: number): boolean {
  return tagged.parentAt(row) !== NOT_INDEXED;
}
