import {
  DateTime,
  Edge,
  epochMillisOf,
  equivalenceKey,
  isList,
  isNumeric,
  kindOf,
  MapEntry,
  type Numeric,
  numberType,
  Path,
  Tree,
  toDouble,
  Uuid,
  type Value,
  ValueMap,
  ValueSet,
  Vertex,
  VertexProperty,
} from '@shardwalk/core';

/** The tolerance that TinkerPop's own runner gives doubles. */
const DOUBLE_TOLERANCE = 1e-15;

function pairsOf(value: Value): (readonly [Value, Value])[] | undefined {
  if (value instanceof MapEntry) return [[value.key, value.value]];
  if (value instanceof Tree) return [...value.branches];
  return value instanceof ValueMap ? [...value] : undefined;
}

/** Compares results with expectations. Elements match by id, and paths by their objects. */
export class Matcher {
  /** With `exactTypes` off, it allows for what JavaScript cannot tell apart: kinds of number, offsets, UUIDs and strings. */
  constructor(private readonly exactTypes: boolean) {}

  matches(actual: Value, expected: Value): boolean {
    if (isNumeric(actual) && isNumeric(expected)) return this.numbersMatch(actual, expected);
    if (!this.exactTypes && expected instanceof Uuid) return actual === expected.text;
    if (!this.exactTypes && expected instanceof DateTime && actual instanceof DateTime) {
      return epochMillisOf(actual) === epochMillisOf(expected);
    }
    const [actualPairs, expectedPairs] = [pairsOf(actual), pairsOf(expected)];
    if (actualPairs && expectedPairs) return this.inAnyOrder(actualPairs, expectedPairs);
    if (kindOf(actual) !== kindOf(expected)) return false;
    if (isList(expected)) return this.inOrder(actual as Value[], expected);
    if (expected instanceof ValueSet) return this.inAnyOrder([...(actual as ValueSet)], [...expected]);
    if (expected instanceof Path) return this.inOrder((actual as Path).objects, expected.objects);
    if (expected instanceof Vertex || expected instanceof Edge || expected instanceof VertexProperty) {
      return this.matches((actual as Vertex).id, expected.id);
    }
    return equivalenceKey(actual) === equivalenceKey(expected);
  }

  inOrder(actual: readonly Value[], expected: readonly Value[]): boolean {
    return actual.length === expected.length && actual.every((value, i) => this.matches(value, expected[i]));
  }

  inAnyOrder(actual: readonly Value[], expected: readonly Value[]): boolean {
    const unmatched = [...expected];
    const allFound = actual.every((value) => {
      const index = unmatched.findIndex((candidate) => this.matches(value, candidate));
      return index >= 0 && unmatched.splice(index, 1).length === 1;
    });
    return allFound && unmatched.length === 0;
  }

  private numbersMatch(actual: Numeric, expected: Numeric): boolean {
    const type = numberType(expected);
    if (this.exactTypes && type !== numberType(actual)) return false;
    if (this.exactTypes && type !== 'double') return Object.is(equivalenceKey(actual), equivalenceKey(expected));
    const [a, b] = [actual, expected].map((value) =>
      type === 'float' ? Math.fround(toDouble(value)) : toDouble(value),
    );
    return Object.is(a, b) || Math.abs(a - b) <= DOUBLE_TOLERANCE;
  }
}
