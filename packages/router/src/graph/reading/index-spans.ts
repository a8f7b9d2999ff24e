import {
  AFTER_EVERY_KEY,
  coarseKey,
  type IndexRule,
  isList,
  type KeyRange,
  keyDecidesEquality,
  kindKey,
  orderedKey,
  type Predicate,
  type Schema,
  type StoredCondition,
  type Value,
} from '@shardwalk/core';

/** Groups from `from` up to `to`, exclusive. */
export type Span = readonly [from: string, to: string];

/** What an index can do for some conditions. */
export interface IndexProbe {
  readonly index: IndexRule;
  /** The leading keys that equality fixes. */
  readonly fixedKeyCount: number;
  /** Each combination of the fixed keys, with its first value. One with an empty group when none is fixed. */
  readonly prefixes: readonly { readonly group: string; readonly firstValue: Value | undefined }[];
  /** Bounds on the key after the fixed ones, if the conditions give any. They may take in more than matches. */
  readonly spans: readonly Span[] | undefined;
  /** The conditions that every entry found is sure to meet. */
  readonly settled: ReadonlySet<StoredCondition>;
}

const MOST_PREFIXES = 10_000;
export const EVERY_VALUE: Span = ['\x01', AFTER_EVERY_KEY];

/** Sorts after every key with this coarse part, whose tails start with byte 0 or 1. */
export function coarseSpan(value: Value): Span {
  return [coarseKey(value), `${coarseKey(value)}\x02`];
}

function equalValues(test: Predicate | undefined): readonly Value[] | undefined {
  if (test?.op === 'eq') return [test.operand];
  if (test?.op === 'within') return isList(test.operand) ? test.operand : undefined;
  if (test?.op !== 'or') return undefined;
  const parts = test.parts.map(equalValues);
  return parts.includes(undefined) ? undefined : (parts as Value[][]).flat();
}

function united(spans: readonly Span[]): Span[] {
  const merged: [string, string][] = [];
  for (const [from, to] of spans.toSorted(([left], [right]) => (left < right ? -1 : Number(left > right)))) {
    const last = merged.at(-1);
    if (last === undefined || from > last[1]) merged.push([from, to]);
    else if (to > last[1]) last[1] = to;
  }
  return merged;
}

/** Undefined stands for no bound. */
export function intersected(all: readonly (readonly Span[] | undefined)[]): readonly Span[] | undefined {
  const bounded = all.filter((spans) => spans !== undefined);
  if (bounded.length === 0) return undefined;
  return bounded.reduce((left, right) =>
    left
      .flatMap(([a, b]) => right.map(([c, d]): Span => [[a, c].sort()[1], [b, d].sort()[0]]))
      .filter(([from, to]) => from < to),
  );
}

function spansOf(test: Predicate | undefined): readonly Span[] | undefined {
  const values = equalValues(test);
  if (values !== undefined) return values.length > MOST_PREFIXES ? undefined : united(values.map(coarseSpan));
  switch (test?.op) {
    case 'gt':
    case 'gte':
      return [[coarseKey(test.operand), String.fromCharCode(kindKey(test.operand).charCodeAt(0) + 1)]];
    case 'lt':
    case 'lte':
      return [[kindKey(test.operand), coarseSpan(test.operand)[1]]];
    case 'startingWith':
      return typeof test.operand === 'string'
        ? [[coarseKey(test.operand), coarseKey(test.operand) + AFTER_EVERY_KEY]]
        : undefined;
    case 'and':
      return intersected(test.parts.map(spansOf));
    case 'or': {
      const parts = test.parts.map(spansOf);
      return parts.includes(undefined) ? undefined : united((parts as Span[][]).flat());
    }
    default:
      return undefined;
  }
}

export function probeIndex(schema: Schema, index: IndexRule, conditions: readonly StoredCondition[]): IndexProbe {
  let prefixes: IndexProbe['prefixes'] = [{ group: '', firstValue: undefined }];
  const settled = new Set<StoredCondition>();
  for (const [fixedKeyCount, keyId] of index.keyIds.entries()) {
    const onKey = conditions.filter(({ key, negated }) => key === keyId && !negated);
    const equality = onKey.find(({ test }) => {
      const values = equalValues(test);
      return values?.every(keyDecidesEquality) && values.length * prefixes.length <= MOST_PREFIXES;
    });
    if (equality === undefined) {
      // Two conditions on a vertex may be met by two different values of the key.
      const rule = schema.propertyKeys.get(keyId);
      // Until a new rule has been checked, the data may follow either it or the old one.
      const singleValued =
        index.on !== 'vertex' || (rule?.cardinality === 'single' && (rule.fallback ?? rule).cardinality === 'single');
      const bounds = onKey.map(({ test }) => spansOf(test)).filter((spans) => spans !== undefined);
      return { index, fixedKeyCount, prefixes, spans: singleValued ? intersected(bounds) : bounds[0], settled };
    }
    const choices = new Map((equalValues(equality.test) as Value[]).map((value) => [orderedKey(value), value]));
    prefixes = prefixes.flatMap(({ group, firstValue }) =>
      Array.from(choices, ([key, value]) => ({ group: group + key, firstValue: group === '' ? value : firstValue })),
    );
    settled.add(equality);
  }
  return { index, fixedKeyCount: index.keyIds.length, prefixes, spans: undefined, settled };
}

export function narrows({ fixedKeyCount, spans }: IndexProbe): boolean {
  return fixedKeyCount > 0 || spans !== undefined;
}

/** The ranges under one prefix. */
export function rangesUnder(prefix: string, spans: readonly Span[] | undefined): KeyRange[] {
  return (spans ?? [['', AFTER_EVERY_KEY]]).map(([from, to]) => ({
    from: { group: prefix + from, major: 0, minor: 0 },
    to: { group: prefix + to, major: 0, minor: 0 },
  }));
}
