import { LABEL_KEY, type StoredCondition } from '@shardwalk/core';
import type { ElementFilter } from '@shardwalk/engine';
import type { GraphScope } from '../scope.ts';

/** An ElementFilter with ids for names. */
export interface StoredFilter {
  /** Ascending and never empty. The default is every label. */
  readonly labelIds: readonly number[] | undefined;
  readonly conditions: readonly StoredCondition[];
}

export type LabelKind = 'vertexLabel' | 'edgeLabel';

/** Undefined when nothing can pass, since the filter needs a name that was never written. */
export function knownFilter(scope: GraphScope, kind: LabelKind, filter: ElementFilter): StoredFilter | undefined {
  const labelIds = filter.labels && scope.knownIds(kind, filter.labels);
  if (labelIds?.length === 0) return undefined;
  const conditions: StoredCondition[] = [];
  for (const { key: name, test, negated } of filter.conditions ?? []) {
    const key = scope.names.idOf('propertyKey', name);
    if (key !== undefined) conditions.push({ key, test, negated });
    else if (!negated) return undefined;
  }
  return { labelIds, conditions };
}

/** `knownFilter`, for a read that a commit may depend on. */
export async function storedFilter(
  scope: GraphScope,
  kind: LabelKind,
  filter: ElementFilter,
): Promise<StoredFilter | undefined> {
  if (!scope.rows.readOnly) {
    await scope.mention(kind, filter.labels);
    await scope.mention(
      'propertyKey',
      filter.conditions?.map(({ key }) => key),
    );
  }
  return knownFilter(scope, kind, filter);
}

/** The filter as conditions on a vertex row. */
export function rowConditions({ labelIds, conditions }: StoredFilter): readonly StoredCondition[] {
  if (labelIds === undefined) return conditions;
  const test =
    labelIds.length === 1
      ? ({ op: 'eq', operand: labelIds[0] } as const)
      : ({ op: 'within', operand: labelIds } as const);
  return [{ key: LABEL_KEY, test }, ...conditions];
}
