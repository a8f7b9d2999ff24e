import {
  Edge,
  EdgeRef,
  Path,
  Property,
  PropertyRef,
  Subgraph,
  Tree,
  Vertex,
  VertexProperty,
  VertexPropertyRef,
  VertexRef,
} from './elements.ts';
import { BigDecimal, BigInteger, BoxedNumber, Char, DateTime, Duration, Token, Uuid } from './scalars.ts';
import { isList, type Value } from './value.ts';

export class MapEntry {
  constructor(
    readonly key: Value,
    readonly value: Value,
  ) {}
}

/** What `aggregate()` collects. It repeats its members, as a list does, but `typeOf` knows it as a set. */
export class Multiset extends Array<Value> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }
}

/** A set under Gremlin's equivalence, in order of insertion. */
export class ValueSet implements Iterable<Value> {
  private readonly members = new Map<EquivalenceKey, Value>();

  constructor(values: Iterable<Value> = []) {
    for (const value of values) this.add(value);
  }

  get size(): number {
    return this.members.size;
  }

  /** Returns whether the value is new. */
  add(value: Value): boolean {
    const key = equivalenceKey(value);
    if (this.members.has(key)) return false;
    this.members.set(key, value);
    return true;
  }

  has(value: Value): boolean {
    return this.members.has(equivalenceKey(value));
  }

  delete(value: Value): boolean {
    return this.members.delete(equivalenceKey(value));
  }

  [Symbol.iterator](): IterableIterator<Value> {
    return this.members.values();
  }
}

/** A map whose keys follow Gremlin's equivalence, in order of insertion. */
export class ValueMap<V = Value> implements Iterable<readonly [Value, V]> {
  private readonly pairs = new Map<EquivalenceKey, readonly [Value, V]>();

  constructor(pairs: Iterable<readonly [Value, V]> = []) {
    for (const [key, value] of pairs) this.set(key, value);
  }

  get size(): number {
    return this.pairs.size;
  }

  get(key: Value): V | undefined {
    return this.pairs.get(equivalenceKey(key))?.[1];
  }

  has(key: Value): boolean {
    return this.pairs.has(equivalenceKey(key));
  }

  set(key: Value, value: V): this {
    this.pairs.set(equivalenceKey(key), [key, value]);
    return this;
  }

  delete(key: Value): boolean {
    return this.pairs.delete(equivalenceKey(key));
  }

  keys(): Value[] {
    return Array.from(this.pairs.values(), (pair) => pair[0]);
  }

  values(): V[] {
    return Array.from(this.pairs.values(), (pair) => pair[1]);
  }

  [Symbol.iterator](): IterableIterator<readonly [Value, V]> {
    return this.pairs.values();
  }
}

export type EquivalenceKey = string | number | bigint | boolean | null;

/**
 * A key for JavaScript's Map and Set that is equal exactly when the values are equivalent, as `dedup` and `group`
 * understand it: numbers of different types differ, and NaN equals itself.
 */
export function equivalenceKey(value: Value): EquivalenceKey {
  // A leading NUL marks the spelled-out keys, so a string that starts with one is spelled out too.
  if (typeof value === 'string') return value.charCodeAt(0) === 0 ? `\0${spell(value)}` : value;
  if (value === null || typeof value !== 'object') return Object.is(value, -0) ? '\0-0' : value;
  return `\0${spell(value)}`;
}

function spell(value: Value): string {
  if (typeof value === 'string') return `s${value.length}:${value}`;
  if (typeof value === 'bigint') return `l${value}`;
  if (value === null || typeof value !== 'object') return Object.is(value, -0) ? '-0' : String(value);
  if (value instanceof VertexRef) return `v${value.handle}`;
  if (value instanceof EdgeRef) return `e${value.serial}`;
  if (isList(value)) return `[${value.map(spell)}]`;
  if (value instanceof BoxedNumber) return `${value.type}${spell(value.value)}`;
  if (value instanceof Token) return `${value.type}.${value.name}`;
  if (value instanceof ValueMap) return `map${spellUnordered(value)}`;
  if (value instanceof ValueSet) return `set${spellUnordered(value)}`;
  if (value instanceof MapEntry) return `entry${spell([value.key, value.value])}`;
  if (value instanceof VertexPropertyRef) return `vp${spell([value.handle, value.key, value.serial])}`;
  if (value instanceof PropertyRef || value instanceof Property) return `p${spell([value.key, value.value])}`;
  if (value instanceof Path) return `path${spell([value.objects, value.labels])}`;
  if (value instanceof BigInteger) return `n${value.value}`;
  if (value instanceof BigDecimal) return `m${value.unscaled}/${value.scale}`;
  if (value instanceof DateTime) return `t${value.epochSeconds}/${value.nanos}/${value.offsetSeconds}`;
  if (value instanceof Duration) return `d${value.seconds}/${value.nanos}`;
  if (value instanceof Uuid) return `u${value.text}`;
  if (value instanceof Char) return `c${spell(value.text)}`;
  if (value instanceof Vertex) return `V${spell(value.id)}`;
  if (value instanceof Edge) return `E${spell(value.id)}`;
  if (value instanceof VertexProperty) return `VP${spell(value.id)}`;
  if (value instanceof Tree) return `tree${spellUnordered(value.branches)}`;
  if (value instanceof Subgraph) return `graph${spellUnordered([...value.vertices, ...value.edges])}`;
  return `b(${value.join()})`;
}

function spellUnordered(values: Iterable<Value>): string {
  return `{${Array.from(values, spell).sort()}}`;
}
