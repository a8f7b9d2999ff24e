import {
  type Commit,
  compileFilter,
  type RowChange,
  ShardwalkError,
  type SliceRequest,
  type SliceResult,
  WHOLE_ROW,
} from '@shardwalk/core';
import { wholeFamiliesOf } from '../follow/history.ts';
import { RowMap } from '../row-map.ts';
import { type Dependency, dependencyOf, isAffected, unionOf } from './dependencies.ts';

export class ConflictError extends ShardwalkError {
  /** `row` is the row fought over, if it was a single one. */
  constructor(readonly row?: { readonly family: number; readonly owner: number }) {
    super('CONFLICT', 'Another transaction changed what this one read. Nothing was written; run it again.');
  }
}

interface Read {
  readonly family: number;
  readonly owners: ArrayLike<number>;
  /** One for all the owners, or one for each. */
  readonly dependencies: readonly Dependency[];
}

const ON_WHOLE_ROW: Dependency = { ranges: WHOLE_ROW };
/** Past this many, a transaction depends on the whole of the family that it read most, which needs no memory. */
const MOST_DEPENDENCIES = 1_000_000;
const MOST_DEPENDENCIES_PER_ROW = 32;

/** What a transaction has read. It is only indexed by row once there is a commit to check it against. */
export class ReadSet {
  private unindexed: Read[] = [];
  private readonly rows = new RowMap<Dependency[]>();
  /** How many dependencies each family has had. */
  private readonly sizes = new Map<number, number>();
  private readonly wholeFamilies = new Set<number>();
  private size = 0;

  get families(): number[] {
    return [...this.sizes.keys()];
  }

  get isEmpty(): boolean {
    return this.sizes.size === 0;
  }

  addFamily(family: number): void {
    this.wholeFamilies.add(family);
    this.rows.families.delete(family);
    this.unindexed = this.unindexed.filter((read) => read.family !== family);
    this.size -= this.sizes.get(family) ?? 0;
    this.sizes.set(family, 0);
  }

  addRow(family: number, owner: number, dependency: Dependency = ON_WHOLE_ROW): void {
    const known = this.rows.get(family, owner);
    if (known?.includes(dependency) || this.wholeFamilies.has(family)) return;
    this.rows.set(family, owner, [...(known ?? []), dependency]);
    this.grow(family, 1);
  }

  addSlices(request: SliceRequest, result: SliceResult): void {
    const { family, spec, rowRanges } = request;
    if (request.owners.length === 0 || this.wholeFamilies.has(family)) return;
    const owners = request.owners.length === 1 ? [request.owners[0]] : request.owners.slice();
    const alike = rowRanges === undefined && spec.limit === undefined && !result.resume?.size;
    const dependencies: Dependency[] = [];
    for (let row = 0; row < (alike ? 1 : owners.length); row++) dependencies.push(dependencyOf(request, result, row));
    this.unindexed.push({ family, owners, dependencies });
    const tested = compileFilter(spec.filter).rowRanges;
    if (tested.length > 0) this.unindexed.push({ family, owners, dependencies: [{ ranges: tested }] });
    this.grow(family, owners.length);
  }

  /** The change that matters, or 'family' if no single one does. Undefined if every read would give the same answer after the commit. */
  conflictWith(commit: Commit): RowChange | 'family' | undefined {
    if (this.unindexed.length > 0) this.index();
    for (const change of commit.changes) {
      const { family, owner } = change;
      const dependencies = this.rows.get(family, owner);
      if (dependencies === undefined) {
        if (this.wholeFamilies.has(family)) return 'family';
        continue;
      }
      if (dependencies.length > MOST_DEPENDENCIES_PER_ROW) dependencies.splice(0, Infinity, unionOf(dependencies));
      if (dependencies.some((dependency) => isAffected(dependency, change))) return change;
    }
    return wholeFamiliesOf(commit).some((family) => this.sizes.has(family)) ? 'family' : undefined;
  }

  private index(): void {
    for (const { family, owners, dependencies } of this.unindexed) {
      const rows = this.rows.ownersOf(family);
      for (let row = 0; row < owners.length; row++) {
        const dependency = dependencies[dependencies.length === 1 ? 0 : row];
        const known = rows.get(owners[row]);
        if (known === undefined) rows.set(owners[row], [dependency]);
        else known.push(dependency);
      }
    }
    this.unindexed = [];
  }

  private grow(family: number, dependencies: number): void {
    this.sizes.set(family, (this.sizes.get(family) ?? 0) + dependencies);
    this.size += dependencies;
    if (this.size <= MOST_DEPENDENCIES) return;
    const [largest] = [...this.sizes].reduce((left, right) => (right[1] > left[1] ? right : left));
    this.addFamily(largest);
  }
}
