import {
  addNumbers,
  castNumber,
  divideNumbers,
  type Edge,
  EdgeRef,
  isList,
  isNumeric,
  isWholeType,
  Multiset,
  multiplyNumbers,
  type Numeric,
  numberType,
  type Path,
  Subgraph,
  type Token,
  Tree,
  typeName,
  type Value,
  ValueMap,
  ValueSet,
  type Vertex,
  VertexRef,
  wholeNumber,
} from '@shardwalk/core';
import { HASH_ENTRY_BYTES, type Reducer, type SideEffectReducer, sizeOfValue } from '@shardwalk/engine';
import { failure } from '../functions/arguments.ts';
import { applyOperator } from '../functions/index.ts';

const POINTER_BYTES = 8;
/** A bound on work that is done once for each traverser of a merged row, without a pause. */
const MOST_REPEATS = 10_000_000;

function requireNumber(step: string, value: Value): Numeric {
  if (isNumeric(value)) return value;
  throw failure(`${step}() takes numbers, but was given ${typeName(value)}.`);
}

/** What adding the value that many times gives, in the value's own type where it fits. */
function times(value: Numeric, bulk: number): Numeric {
  if (bulk === 1) return value;
  const type = numberType(value);
  const factor = BigInt(bulk);
  return multiplyNumbers(value, isWholeType(type) ? (wholeNumber(factor, type) ?? factor) : castNumber(factor, type));
}

/** Nulls are passed over. Only nulls give null, and nothing gives no result. */
export class Sum implements Reducer {
  protected total: Numeric | null | undefined;
  protected count = 0;

  constructor(private readonly step = 'sum') {}

  add(value: Value, bulk: number): number {
    this.total ??= null;
    if (value === null) return 0;
    const term = times(requireNumber(this.step, value), bulk);
    this.total = this.total === null ? term : addNumbers(this.total, term);
    this.count += bulk;
    return 0;
  }

  result(): Value | undefined {
    return this.total;
  }
}

export class Mean extends Sum {
  constructor() {
    super('mean');
  }

  override result(): Value | undefined {
    return this.total === null || this.total === undefined
      ? this.total
      : divideNumbers(this.total, BigInt(this.count), true);
  }
}

export class Extreme implements Reducer {
  private best: Value | undefined;

  constructor(private readonly choose: (a: Value, b: Value) => Value) {}

  add(value: Value): number {
    this.best = this.best === undefined ? value : this.choose(this.best, value);
    return 0;
  }

  result(): Value | undefined {
    return this.best;
  }
}

/** A list in order of arrival. Bulks are spread out only in the result, once their memory has been granted. */
export class Fold implements Reducer {
  private readonly values: Value[] = [];
  private bulks: Map<number, number> | undefined;

  add(value: Value, bulk: number): number {
    if (bulk !== 1) this.bulks = (this.bulks ?? new Map()).set(this.values.length, bulk);
    this.values.push(value);
    return sizeOfValue(value) + (bulk - 1) * POINTER_BYTES;
  }

  result(): Value[] {
    const { bulks, values } = this;
    return bulks === undefined ? values.slice() : spread(values.map((value, at) => [value, bulks.get(at) ?? 1]));
  }
}

function spread(counted: Iterable<readonly [Value, number]>, values: Value[] = []): Value[] {
  for (const [value, count] of counted) for (let copy = 0; copy < count; copy++) values.push(value);
  return values;
}

/** Folds each value into a seed with an operator. */
export class Folding implements Reducer {
  constructor(
    private held: Value,
    private readonly operator: Token,
  ) {}

  add(value: Value, bulk: number): number {
    if (bulk > MOST_REPEATS) throw failure(`Cannot apply ${this.operator.name} to ${bulk} equal values.`);
    for (let copy = 0; copy < bulk; copy++) this.held = applyOperator(this.operator, this.held, value);
    return this.operator.name === 'addAll' ? sizeOfValue(value) * bulk : 0;
  }

  result(): Value {
    return this.held;
  }
}

/** How often each value came, in order of first arrival. */
class Tally {
  protected counts = new ValueMap<number>();

  protected count(value: Value, bulk: number): number {
    const before = this.counts.get(value);
    this.counts.set(value, (before ?? 0) + bulk);
    return before === undefined ? 2 * HASH_ENTRY_BYTES + sizeOfValue(value) : 0;
  }
}

export class Counts extends Tally implements Reducer {
  constructor(private readonly initial: Iterable<readonly [Value, Value]> = []) {
    super();
  }

  add(value: Value, bulk: number): number {
    return this.count(value, bulk);
  }

  result(): ValueMap {
    const map = new ValueMap(this.initial);
    for (const [key, count] of this.counts)
      map.set(key, addNumbers(requireNumber('groupCount', map.get(key) ?? 0n), BigInt(count)));
    return map;
  }
}

/** What `aggregate` collects: a list in which equal values stand together. It is a set if it began as one. */
export class Bag extends Tally implements SideEffectReducer {
  readonly beginLot?: () => void;
  resultBytes = 0;
  private initial: readonly Value[];
  private readonly isSet: boolean;

  /** With `replaces`, each lot takes the place of all before it. */
  constructor(initial: readonly Value[] | ValueSet = [], replaces = false) {
    super();
    this.isSet = !isList(initial) && !replaces;
    this.initial = [...initial];
    if (!replaces) return;
    this.beginLot = () => {
      this.initial = [];
      this.resultBytes = 0;
      this.counts = new ValueMap();
    };
  }

  add(value: Value, bulk: number): number {
    if (!this.isSet) this.resultBytes += bulk * POINTER_BYTES;
    return this.count(value, bulk);
  }

  holds(value: Value): boolean | undefined {
    // For these, being equal and being equivalent are the same.
    const isExact = value instanceof VertexRef || value instanceof EdgeRef || typeof value === 'string';
    return isExact && this.initial.length === 0 ? this.counts.has(value) : undefined;
  }

  result(): Value {
    return this.isSet
      ? new ValueSet([...this.initial, ...this.counts.keys()])
      : spread(this.counts, Multiset.from(this.initial));
  }
}

type Branches = ValueMap<Branches>;

/** Takes paths. */
export class TreeOfPaths implements Reducer {
  private readonly root: Branches = new ValueMap();

  add(path: Value): number {
    let bytes = 0;
    let branches = this.root;
    for (const key of (path as Path).objects) {
      if (!branches.has(key)) {
        branches.set(key, new ValueMap());
        bytes += 4 * HASH_ENTRY_BYTES + sizeOfValue(key);
      }
      branches = branches.get(key) as Branches;
    }
    return bytes;
  }

  result(branches = this.root): Tree {
    return new Tree(Array.from(branches, ([key, inner]) => [key, this.result(inner)]));
  }
}

/** Takes lists of an edge and its two ends, detached. */
export class SubgraphOfEdges implements Reducer {
  private readonly vertices = new ValueSet();
  private readonly edges = new ValueSet();

  add(value: Value): number {
    const [edge, ...ends] = value as [Edge, Vertex, Vertex];
    const added = [edge, ...ends].filter((element) => (element === edge ? this.edges : this.vertices).add(element));
    return added.reduce((bytes, { properties }) => bytes + (3 + 2 * properties.length) * HASH_ENTRY_BYTES, 0);
  }

  result(): Subgraph {
    return new Subgraph([...this.vertices] as Vertex[], [...this.edges] as Edge[]);
  }
}
