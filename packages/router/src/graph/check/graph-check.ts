import {
  Family,
  type FamilySize,
  generatedVertexId,
  hasErrorCode,
  type IndexRule,
  type StoredVertex,
  shownValue,
} from '@shardwalk/core';
import { HALF_FAMILIES, SIDES, type Side } from '../reading/half-rows.ts';
import { cutStatesOf, readLabelIds } from '../reading/vertex-rows.ts';
import { type FoundHalf, WALK_START, type WalkCursor, type WalkStep, walkStep } from '../schema/graph-walk.ts';
import { indexEntriesOfStep, requireKeyRuleOfStep, requireMultiplicityOfStep } from '../schema/jobs.ts';
import type { GraphScope } from '../scope.ts';
import { edgeIdEntry, edgeOfHalf, formerOwnerOfHalf, halfOf, ownerOfHalf } from '../writing/edge-rows.ts';
import { requireUniqueEntries } from '../writing/index-changes.ts';
import { listingsOf } from '../writing/vertex-rows.ts';
import { type ExpectedEntry, verifyEntries } from './expected-entries.ts';

const MOST_FAULTS_SHOWN = 100;

export interface GraphCheckReport {
  readonly vertices: number;
  readonly edges: number;
  readonly indexes: number;
  readonly faultCount: number;
  /** The first of them. */
  readonly faults: readonly string[];
}

function vertexName(handle: number, vertex?: StoredVertex): string {
  return vertex?.suppliedId === undefined
    ? `vertex ${generatedVertexId(handle)}`
    : `vertex ${shownValue(vertex.suppliedId)}`;
}

/**
 * Checks one snapshot. Every entry that the vertices and their halves call for is looked up. Entries that nothing calls
 * for then show as a difference in counts.
 */
export class GraphCheck {
  private readonly faults: string[] = [];
  private faultCount = 0;
  private vertices = 0;
  private readonly halves: Record<Side, number> = { out: 0, in: 0 };
  /** By family: the entries that were called for and found. */
  private readonly accountedFor = new Map<number, number>();
  private readonly indexes: readonly IndexRule[];

  constructor(private readonly scope: GraphScope) {
    this.indexes = scope.schema.stored.indexes.filter(({ state }) => state === 'readable');
  }

  /** `sizes` are those of every partition's families, at the scope's position. */
  async run(sizes: readonly FamilySize[], progress: (message: string) => void): Promise<GraphCheckReport> {
    await this.walk(SIDES.both, async (step) => {
      await this.visit(step);
      progress(`Checked ${this.vertices} vertices and ${this.halves.out} edges`);
    });
    // When every in half has been met as the twin of an out half, none is left to look at.
    if (this.halves.in !== (this.accountedFor.get(Family.inEdges) ?? 0)) {
      await this.walk(SIDES.in, async ({ halves }) => this.verify(await this.twinsOf(halves)));
    }
    this.countStrays(sizes);
    return {
      vertices: this.vertices,
      edges: this.halves.out,
      indexes: this.indexes.length,
      faultCount: this.faultCount,
      faults: this.faults,
    };
  }

  private async walk(sides: readonly Side[], visit: (step: WalkStep) => Promise<void>): Promise<void> {
    for (let cursor: WalkCursor | undefined = WALK_START; cursor !== undefined; ) {
      const step: WalkStep = await walkStep(this.scope, { sides }, cursor);
      await visit(step);
      cursor = step.next;
    }
  }

  private report(fault: string): void {
    if (this.faultCount++ < MOST_FAULTS_SHOWN) this.faults.push(fault);
  }

  private edgeName(half: FoundHalf): string {
    const { outHandle, inHandle, labelId } = edgeOfHalf(half);
    return `the '${this.scope.names.nameOf('edgeLabel', labelId)}' edge from ${vertexName(outHandle)} to ${vertexName(inHandle)}`;
  }

  private async visit(step: WalkStep): Promise<void> {
    const { scope } = this;
    const expected: ExpectedEntry[] = [];
    for (const { handle, vertex } of step.vertices) {
      this.vertices++;
      if (vertex === undefined) this.report(`The row of the listed ${vertexName(handle)} is missing.`);
      for (const { family, owner, entry } of vertex === undefined ? [] : listingsOf(scope, handle, vertex)) {
        const what = family === Family.members ? 'label' : 'id';
        expected.push({
          family,
          owners: [owner],
          entry,
          describe: () => `The ${what} entry of ${vertexName(handle, vertex)}`,
        });
      }
    }
    const outHalves = step.halves.filter(({ side }) => side === 'out');
    this.halves.out += outHalves.length;
    this.halves.in += step.halves.length - outHalves.length;
    for (const half of outHalves) {
      const id = edgeIdEntry(scope, edgeOfHalf(half));
      if (id === undefined) continue;
      expected.push({
        family: Family.edgeIds,
        owners: [id.owner],
        entry: id.entry,
        describe: () => `The id entry of ${this.edgeName(half)}`,
      });
    }
    for (const index of this.indexes) {
      for (const entry of indexEntriesOfStep(scope, index, step)) {
        const describe = (): string =>
          `The entry of index '${index.name}' for ${entry.values.map((value) => shownValue(value ?? null))}`;
        expected.push({ family: index.family, owners: [entry.owner], entry, describe });
      }
    }
    await this.verify(expected.concat(await this.twinsOf(outHalves)));
    await this.checkRules(step);
  }

  private async verify(expected: readonly ExpectedEntry[]): Promise<void> {
    const { faults, present } = await verifyEntries(this.scope, expected);
    for (const fault of faults) this.report(fault);
    for (const [family, count] of present) this.accountedFor.set(family, (this.accountedFor.get(family) ?? 0) + count);
  }

  private async twinsOf(halves: readonly FoundHalf[]): Promise<ExpectedEntry[]> {
    const neighbours = new Float64Array([...new Set(halves.map(({ entry }) => entry.major))]);
    const labelIds = await readLabelIds(this.scope, neighbours);
    const absent = new Set(neighbours.filter((_, at) => labelIds[at] === undefined));
    const cutOf = cutStatesOf(this.scope, neighbours, labelIds);
    return halves.flatMap((half) => {
      if (half.owner !== ownerOfHalf(half, half.cut) && half.owner !== formerOwnerOfHalf(half, half.cut)) {
        this.report(`The ${half.side} half of ${this.edgeName(half)} is in the wrong partition.`);
      }
      const twin = halfOf(edgeOfHalf(half), half.side === 'out' ? 'in' : 'out');
      if (absent.has(twin.handle)) {
        this.report(`One end of ${this.edgeName(half)} does not exist.`);
        return [];
      }
      const state = cutOf(twin.handle);
      const owners = [ownerOfHalf(twin, state), formerOwnerOfHalf(twin, state) ?? []].flat();
      const describe = (): string => `The ${twin.side} half of ${this.edgeName(half)}`;
      return { family: HALF_FAMILIES[twin.side], owners, entry: twin.entry, describe };
    });
  }

  private async checkRules(step: WalkStep): Promise<void> {
    const { edgeLabels, propertyKeys } = this.scope.schema.stored;
    const checks = [
      ...edgeLabels.map((rule) => () => requireMultiplicityOfStep(this.scope, rule.fallback ?? rule, step)),
      ...propertyKeys.map((rule) => async () => requireKeyRuleOfStep(rule.fallback ?? rule, step)),
      ...this.indexes
        .filter(({ unique }) => unique)
        .map((index) => () => requireUniqueEntries(this.scope, indexEntriesOfStep(this.scope, index, step))),
    ];
    for (const check of checks) {
      await check().catch((error: unknown) => {
        if (!hasErrorCode(error, 'CONSTRAINT')) throw error;
        this.report(error.message);
      });
    }
  }

  private countStrays(sizes: readonly FamilySize[]): void {
    const total = (wanted: number, field: 'rows' | 'entries'): number =>
      sizes.reduce((sum, size) => sum + (size.family === wanted ? size[field] : 0), 0);
    const listing = (family: number): number => total(family, 'entries') - (this.accountedFor.get(family) ?? 0);
    const strays: [string, number][] = [
      ['vertex rows', total(Family.vertex, 'rows') - this.vertices],
      ['out halves', total(Family.outEdges, 'entries') - this.halves.out],
      ['in halves', total(Family.inEdges, 'entries') - this.halves.in],
      ['lists of vertices by label', listing(Family.members)],
      ['supplied vertex ids', listing(Family.vertexIds)],
      ['supplied edge ids', listing(Family.edgeIds)],
      ...this.indexes.map(({ name, family }): [string, number] => [`entries of index '${name}'`, listing(family)]),
    ];
    for (const [what, count] of strays)
      if (count > 0) this.report(`Among the ${what}, no element accounts for ${count}.`);
  }
}
