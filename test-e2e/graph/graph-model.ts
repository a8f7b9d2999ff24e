import { compareValues, compilePredicate, equivalenceKey } from '@shardwalk/core';

export const VERTEX_LABELS = ['user', 'product', 'place'];
export const EDGE_LABELS = ['bought', 'likes', 'near'];

function passes(element, { labels, conditions = [] }) {
  const holds = ({ key, test }) =>
    element.properties.some(([name, value]) => name === key && (test === undefined || compilePredicate(test)(value)));
  return (labels?.includes(element.label) ?? true) && conditions.every((one) => holds(one) !== (one.negated ?? false));
}

/** The GraphReader contract, in the plainest way. Elements are kept in order of creation. */
export class GraphModel {
  vertices = [];
  edges = [];

  scanVertices(filter) {
    return this.vertices.filter((vertex) => passes(vertex, filter));
  }

  scanEdges(filter) {
    return this.vertices.flatMap((vertex) =>
      this.edgesOf(vertex, { ...filter, direction: 'out' }).map(({ edge }) => edge),
    );
  }

  edgesOf(vertex, query, wanted = undefined) {
    const sides = query.direction === 'both' ? ['out', 'in'] : [query.direction];
    let found = sides.flatMap((side) =>
      this.edges
        .filter((edge) => edge[side] === vertex && passes(edge, query))
        .map((edge) => ({ edge, neighbour: edge[side === 'out' ? 'in' : 'out'] }))
        .filter(({ neighbour }) => wanted?.includes(neighbour) ?? true)
        .sort(
          (a, b) =>
            EDGE_LABELS.indexOf(a.edge.label) - EDGE_LABELS.indexOf(b.edge.label) || a.neighbour.id - b.neighbour.id,
        ),
    );
    if (query.order !== undefined) {
      const rank = ({ edge }) => edge.properties.find(([key]) => key === query.order.key)?.[1];
      const sign = query.order.descending ? -1 : 1;
      found = found.filter((one) => rank(one) !== undefined).sort((a, b) => sign * compareValues(rank(a), rank(b)));
    }
    return found.slice(0, query.limit);
  }

  setProperty(element, key, value, cardinality) {
    if (cardinality === 'single') element.properties = element.properties.filter(([name]) => name !== key);
    const isRepeat = element.properties.some(
      ([name, old]) => name === key && equivalenceKey(old) === equivalenceKey(value),
    );
    if (value !== null && !(cardinality === 'set' && isRepeat)) element.properties.push([key, value]);
  }

  drop(element) {
    this.vertices = this.vertices.filter((vertex) => vertex !== element);
    this.edges = this.edges.filter((edge) => ![edge, edge.out, edge.in].includes(element));
  }
}
