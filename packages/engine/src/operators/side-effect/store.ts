import type { Value } from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import type { Cell } from '../../batch/column.ts';
import type { MemoryAccount } from '../../runtime/memory.ts';
import type { Query } from '../../runtime/query.ts';
import type { Stage } from '../../runtime/stage.ts';
import type { Reducer } from '../barrier/reduce.ts';

export interface SideEffectReducer extends Reducer {
  /** Called before each lot of values: all that one barrier gathered for one parent. */
  beginLot?(): void;
  /** Whether the result holds the value, where that can be told without making the result. */
  holds?(value: Value): boolean | undefined;
  /** What making the result takes, beyond what `add` reported. */
  readonly resultBytes?: number;
}

/** A named value that the whole query shares. Steps refer to it by this very object. */
export interface SideEffect {
  readonly key: string;
  readonly start: () => SideEffectReducer;
  /** Its value depends on how the values were cut into lots. */
  readonly countsLots?: boolean;
}

export class Store {
  private known: { readonly value: Cell } | undefined;
  /** Set by a step whose result needs a plan to be run, as `group` does. */
  finish: ((value: Cell) => Promise<Cell>) | undefined;

  constructor(
    readonly reducer: SideEffectReducer,
    readonly query: Query,
    readonly memory: MemoryAccount,
  ) {}

  add(batch: Batch): void {
    let bytes = 0;
    for (let row = 0; row < batch.size; row++) bytes += this.reducer.add(batch.valueAt(row), batch.bulkAt(row));
    this.memory.charge(bytes);
    this.changed();
  }

  changed(): void {
    this.known = undefined;
  }

  async read(): Promise<Cell> {
    if (this.known === undefined) {
      this.memory.requireRoom(this.reducer.resultBytes ?? 0);
      const value = this.reducer.result();
      this.known = { value: this.finish === undefined ? value : await this.finish(value) };
    }
    return this.known.value;
  }
}

export function storeOf(sideEffect: SideEffect, stage: Stage): Store {
  return stage.query.state(sideEffect, () => new Store(sideEffect.start(), stage.query, stage.newAccount()));
}
