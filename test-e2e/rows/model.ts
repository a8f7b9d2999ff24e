import {
  compareKeys,
  decodeValue,
  encodeAttributes,
  encodeValue,
  Family,
  findAttribute,
  ownerOf,
  rangeContains,
  UNPLACED_PARTITION,
  WHOLE_ROW,
} from '@shardwalk/core';
import fc from 'fast-check';

const INDEX_FAMILY = 300;
const OWNERS = [ownerOf(1, 0), ownerOf(2, 1), ownerOf(3, 2), ownerOf(2 ** 40, 3), ownerOf(4, UNPLACED_PARTITION)];
const TESTED_KEY = 2;

const owner = fc.constantFrom(...OWNERS);
const small = fc.nat(2);

/** Vertex rows hold plain values under one group; the others hold attributes, as edges do. */
function inFamily(family) {
  const isVertex = family === Family.vertex;
  const key = fc.record({
    group: isVertex ? fc.constant('') : fc.constantFrom('a', 'b'),
    major: isVertex ? fc.nat(4) : fc.oneof(fc.nat(4), fc.nat(300)),
    minor: fc.nat(1),
  });
  const ranges = fc
    .uniqueArray(key, { comparator: (left, right) => compareKeys(left, right) === 0, minLength: 1, maxLength: 5 })
    .map((bounds) => bounds.sort(compareKeys).flatMap((from, at) => (at % 2 ? [] : [{ from, to: bounds[at + 1] }])));
  const conditions = fc
    .record({
      key: fc.constant(TESTED_KEY),
      test: small.map((operand) => ({ op: 'eq', operand })),
      negated: fc.boolean(),
    })
    .map((condition) => [condition]);
  const majors = fc.uniqueArray(fc.nat(6)).map((all) => Float64Array.from(all).sort());
  const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
  const spec = fc
    .record({
      ranges: sometimes(ranges),
      filter: sometimes(
        fc.record({ [isVertex ? 'row' : 'payload']: sometimes(conditions), majors: sometimes(majors) }),
      ),
      limit: sometimes(fc.integer({ min: 1, max: 4 })),
      fromEnd: fc.boolean(),
      output: fc.constantFrom('entries', 'majors', 'count'),
    })
    .map((drawn) => ({ ...drawn, fromEnd: drawn.fromEnd && drawn.limit !== undefined && drawn.output !== 'count' }));
  const payload = small.map((value) =>
    isVertex
      ? encodeValue(value)
      : encodeAttributes([
          [TESTED_KEY, value],
          [TESTED_KEY + 1, 'x'.repeat(200)],
        ]),
  );
  const on = (kind, fields) => fc.record({ kind: fc.constant(kind), family: fc.constant(family), ...fields });
  const entries = (maxLength) => fc.array(fc.tuple(key, payload), { minLength: 1, maxLength, size: 'max' });
  // A few specs come again and again, so that slices are served from the caches too.
  const usualSpec = fc.constantFrom(...fc.sample(spec, { seed: family, numRuns: 4 }), { output: 'entries' });
  const rows = (maxLength) =>
    fc.array(fc.tuple(owner, fc.option(ranges, { nil: undefined, freq: 2 })), { minLength: 1, maxLength, size: 'max' });
  return fc.oneof(
    { weight: 10, arbitrary: on('put', { owner, entries: entries(2) }) },
    { weight: 2, arbitrary: on('put', { owner, entries: entries(80) }) },
    { weight: 8, arbitrary: on('delete', { owner, key }) },
    { weight: 1, arbitrary: on('clear', { owner }) },
    {
      weight: 20,
      arbitrary: on('read', {
        rows: fc.oneof({ weight: 4, arbitrary: rows(2) }, rows(24)),
        ownRanges: fc.boolean(),
        spec: fc.oneof(spec, usualSpec),
      }),
    },
  );
}

const plain = (kind) => fc.constant({ kind });

/** A step of one of several open transactions. */
export const step = fc.tuple(
  fc.nat(3),
  fc.oneof(
    { weight: 36, arbitrary: fc.oneof(...[Family.vertex, Family.outEdges, INDEX_FAMILY].map(inFamily)) },
    { weight: 8, arbitrary: plain('commit') },
    ...['rollback', 'savepoint', 'undo', 'refresh'].map(plain),
  ),
);

/** The rows as plain sorted arrays. Every write gives a new state. */
export class Model {
  constructor(readonly rows = new Map()) {}

  after({ kind, family, owner, key, entries }) {
    const name = `${family}/${owner}`;
    const added = kind === 'put' ? entries.map(([at, payload]) => ({ ...at, payload })) : [];
    const byKey = new Map();
    const nameOf = ({ group, major, minor }) => `${group}/${major}/${minor}`;
    for (const entry of [...(kind === 'clear' ? [] : (this.rows.get(name) ?? [])), ...added]) {
      byKey.set(nameOf(entry), entry);
    }
    if (kind === 'delete') byKey.delete(nameOf(key));
    return new Model(new Map(this.rows).set(name, [...byKey.values()].sort(compareKeys)));
  }

  withoutUnplaced() {
    return new Model(new Map([...this.rows].filter(([name]) => !name.endsWith(`/${OWNERS.at(-1)}`))));
  }

  read({ family, rows, ownRanges, spec }) {
    const { filter = {}, limit = Infinity, fromEnd } = spec;
    return rows.map(([owner, ranges]) => {
      const row = this.rows.get(`${family}/${owner}`) ?? [];
      const rowPasses = (filter.row ?? []).every(
        ({ key, test, negated }) =>
          row.some(({ major, payload }) => major === key && decodeValue(payload) === test.operand) !== negated,
      );
      const matching = row.filter(
        (entry) =>
          rowPasses &&
          ((ownRanges && ranges) || spec.ranges || WHOLE_ROW).some((range) => rangeContains(range, entry)) &&
          (filter.majors?.includes(entry.major) ?? true) &&
          (filter.payload ?? []).every(
            ({ key, test, negated }) => (findAttribute(entry.payload, key) === test.operand) !== negated,
          ),
      );
      return answerOf(fromEnd ? matching.slice(-limit) : matching.slice(0, limit), spec);
    });
  }
}

/** What a caller may rely on, as text that is quick to compare. */
export function answerOf(entries, { output }) {
  if (output === 'count') return entries.length;
  const detail = ({ minor, payload }) => (output === 'majors' ? '' : `.${minor}=${payload.subarray(0, 4).join('')}`);
  return entries.map((entry) => `${entry.group}${entry.major}${detail(entry)}`).join(' ');
}
