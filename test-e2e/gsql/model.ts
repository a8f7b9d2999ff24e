import fc from 'fast-check';

/* Random graphs and patterns, and a matcher that tries every assignment. It shares no code with the product. */

export interface ModelGraph {
  vertices: { id: number; label: string; colour: number }[];
  edges: { id: number; label: string; from: number; to: number; cost: number }[];
}

export interface Connection {
  left: number;
  right: number;
  direction: '->' | '<-' | '-';
  label: string | undefined;
  hops: { min: number; max: number | undefined } | undefined;
  cheap: boolean;
}

export interface Pattern {
  /** Vertex i is the variable vi, and connection i is ci. */
  vertices: { label: string | undefined; colour: number | undefined }[];
  connections: Connection[];
  /** The connections from this one on form a LEFT MATCH. */
  optionalFrom: number;
}

export interface Semantics {
  pattern: string;
  navigation: string;
  /** In a view, edges of one label between the same two vertices count as one. */
  parallelEdgesAreOne: boolean;
}

export const PATTERN_SEMANTICS = ['isomorphism', 'vertex-isomorphism', 'edge-isomorphism', 'homomorphism'];
export const NAVIGATION_SEMANTICS = ['no-repeated-anything', 'no-repeated-vertices', 'no-repeated-edges'];

const sometimes = <T>(value: fc.Arbitrary<T>, freq = 2) => fc.option(value, { nil: undefined, freq });
const rarely = <T>(value: fc.Arbitrary<T>) => fc.oneof(fc.constant(undefined), fc.constant(undefined), value);

export function graphs(vertexCount: number, edgeCount: number): fc.Arbitrary<ModelGraph> {
  const end = fc.nat(vertexCount - 1);
  const edge = fc.record({ from: end, to: end, cost: fc.nat(5) });
  return fc.array(edge, { minLength: edgeCount, maxLength: edgeCount }).map((edges) => ({
    vertices: Array.from({ length: vertexCount }, (_, id) => ({ id, label: id % 3 === 2 ? 'B' : 'A', colour: id % 2 })),
    edges: edges.map((each, id) => ({ ...each, id, label: id % 3 === 2 ? 'Y' : 'X' })),
  }));
}

export const hopBounds = fc
  .tuple(fc.nat(2), sometimes(fc.nat(2), 3))
  .map(([min, more]) => ({ min, max: more === undefined ? undefined : min + more }));

export const patterns: fc.Arbitrary<Pattern> = fc.integer({ min: 1, max: 4 }).chain((count) => {
  const vertex = fc.record({ label: rarely(fc.constantFrom('A', 'A', 'B')), colour: rarely(fc.nat(1)) });
  const connection = fc.record({
    left: fc.nat(count - 1),
    right: fc.nat(count - 1),
    direction: fc.constantFrom('->' as const, '<-' as const, '-' as const),
    label: sometimes(fc.constantFrom('X', 'X', 'Y')),
    hops: rarely(hopBounds.map(({ min, max }) => ({ min, max: max ?? 3 }))),
    cheap: fc.nat(3).map((value) => value === 0),
  });
  return fc.record({
    vertices: fc.array(vertex, { minLength: count, maxLength: count }),
    connections: fc.array(connection, { minLength: 1, maxLength: 3 }),
    optionalFrom: fc.integer({ min: 1, max: 4 }),
  });
});

export interface Route {
  vertices: number[];
  edges: ModelGraph['edges'];
}

/** Every way from `source` to `destination` that the connection allows, along its arrow. */
export function routes(
  graph: ModelGraph,
  connection: Connection,
  navigation: string,
  source: number,
  destination: number,
): Route[] {
  const { min, max = Infinity } = connection.hops ?? { min: 1, max: 1 };
  const found: Route[] = [];
  const go = ({ vertices, edges }: Route) => {
    const at = vertices.at(-1);
    if (edges.length >= min && at === destination) found.push({ vertices, edges });
    if (edges.length === max) return;
    for (const edge of graph.edges) {
      if ((connection.label ?? edge.label) !== edge.label || (connection.cheap && !connection.hops && edge.cost > 3))
        continue;
      const ends = [edge.from === at && edge.to, connection.direction === '-' && edge.to === at && edge.from];
      for (const next of ends.filter((end) => end !== false)) {
        const repeats = navigation === 'no-repeated-edges' ? edges.includes(edge) : vertices.includes(next);
        if (!connection.hops || !repeats) go({ vertices: [...vertices, next], edges: [...edges, edge] });
      }
    }
  };
  go({ vertices: [source], edges: [] });
  return found;
}

/** The vertices that the LEFT MATCH brings in. */
export function optionalVertices({ connections, optionalFrom }: Pattern): number[] {
  const ends = (some: Connection[]) => some.flatMap(({ left, right }) => [left, right]);
  const required = ends(connections.slice(0, optionalFrom));
  return [...new Set(ends(connections.slice(optionalFrom)))].filter((vertex) => !required.includes(vertex));
}

interface Match {
  vertices: (number | undefined)[];
  routes: Route[];
}

function isAllowed({ vertices, routes: found }: Match, { connections }: Pattern, semantics: Semantics): boolean {
  const pairs = (count: number) =>
    Array.from({ length: count }, (_, j) => Array.from({ length: j }, (_, i) => [i, j])).flat();
  const joinedByNothing = (i: number, j: number) =>
    found.some(
      ({ edges }, c) =>
        edges.length === 0 && [i, j].every((end) => [connections[c].left, connections[c].right].includes(end)),
    );
  const repeatsVertex = pairs(vertices.length).some(
    ([i, j]) => vertices[i] !== undefined && vertices[i] === vertices[j] && !joinedByNothing(i, j),
  );
  const identity = ({ edges: [edge] }: Route) =>
    semantics.parallelEdgesAreOne ? `${edge.label}${edge.from}-${edge.to}` : edge.id;
  const repeatsEdge = pairs(found.length).some(
    ([i, j]) => !connections[i].hops && !connections[j].hops && identity(found[i]) === identity(found[j]),
  );
  const isAll = semantics.pattern === 'isomorphism';
  return (
    !(repeatsVertex && (isAll || semantics.pattern === 'vertex-isomorphism')) &&
    !(repeatsEdge && (isAll || semantics.pattern === 'edge-isomorphism'))
  );
}

/** Each row has the id of each vertex and edge, and the ids of the vertices and edges of each path. */
export function bruteForce(graph: ModelGraph, pattern: Pattern, semantics: Semantics): object[] {
  const extend = (start: Match, vertices: number[], connections: Connection[]) => {
    let matches = [start];
    for (const index of vertices) {
      const { label, colour } = pattern.vertices[index];
      const fitting = graph.vertices.filter(
        (each) => (label ?? each.label) === each.label && (colour ?? each.colour) === each.colour,
      );
      matches = matches.flatMap((match) =>
        fitting.map(({ id }) => ({ ...match, vertices: match.vertices.with(index, id) })),
      );
    }
    for (const connection of connections) {
      matches = matches.flatMap((match) => {
        const ends = [connection.left, connection.right].map((end) => match.vertices[end] as number);
        const [source, destination] = connection.direction === '<-' ? ends.reverse() : ends;
        return routes(graph, connection, semantics.navigation, source, destination).map((route) => ({
          ...match,
          routes: [...match.routes, route],
        }));
      });
    }
    return matches.filter((match) => isAllowed(match, pattern, semantics));
  };
  const optional = optionalVertices(pattern);
  const required = [...pattern.vertices.keys()].filter((index) => !optional.includes(index));
  const nothing = { vertices: pattern.vertices.map(() => undefined), routes: [] };
  return extend(nothing, required, pattern.connections.slice(0, pattern.optionalFrom))
    .flatMap((match) => {
      const longer = extend(match, optional, pattern.connections.slice(pattern.optionalFrom));
      return longer.length > 0 ? longer : [match];
    })
    .map(({ vertices, routes: found }) =>
      Object.fromEntries([
        ...vertices.flatMap((id, index) => (id === undefined ? [] : [[`v${index}`, id]])),
        ...found.map(({ vertices: passed, edges }, index) => [
          `c${index}`,
          pattern.connections[index].hops ? [passed, edges.map(({ id }) => id)] : edges[0].id,
        ]),
      ]),
    );
}
