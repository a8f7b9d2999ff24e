import { text } from 'node:stream/consumers';
import { typeName, valueText } from '@shardwalk/core';
import { readGraphFiles, writeGraphFiles } from '../../src/index.ts';

/** Reads files, given as text or bytes, in pieces of `pieceBytes`. */
export async function read(contents, options = {}, pieceBytes = Number.POSITIVE_INFINITY) {
  const graph = { vertices: [], edges: [], warnings: [] };
  const files = [contents].flat().map((content, index) => {
    const all = Buffer.from(content);
    const bytes = [];
    for (let at = 0; at < all.length; at += pieceBytes) bytes.push(all.subarray(at, at + pieceBytes));
    return { name: `file${index + 1}`, bytes };
  });
  const sink = {
    startFile() {},
    vertex: (vertex) => graph.vertices.push(vertex),
    edge: ({ impliedEndLabel, ...edge }) => graph.edges.push(edge),
    warn: (message) => graph.warnings.push(message),
    async drain() {},
  };
  await readGraphFiles(files, sink, options);
  return graph;
}

const typed = (value) => (typeof value === 'string' ? `'${value}'` : `${valueText(value)}:${typeName(value)}`);
const shownId = (id) => (typeof id === 'number' ? id : typed(id));
const shownProperties = (properties = []) =>
  properties
    .map(
      ({ key, value, properties: meta }) =>
        ` ${key}=${typed(value)}${meta?.length ? `(${shownProperties(meta)} )` : ''}`,
    )
    .join('');

/** A line for each element, with the type of every value. */
export async function shown(contents, options, pieceBytes) {
  const { vertices, edges } = await read(contents, options, pieceBytes);
  return [
    ...vertices.map(({ id, label, properties }) => `${shownId(id)} ${label}${shownProperties(properties)}`),
    ...edges.map(({ id, from, label, to, properties }) => {
      return `${shownId(from)} -${label}-> ${shownId(to)}${id === null ? '' : ` #${shownId(id)}`}${shownProperties(properties)}`;
    }),
  ];
}

/** The text of each file. The graph comes two vertices to a batch, and an edge to a chunk. */
export async function write({ vertices, edges }, format) {
  async function* source() {
    for (let first = 0; first < vertices.length; first += 2) {
      const batch = vertices.slice(first, first + 2);
      yield {
        vertices: batch,
        async *edges(direction) {
          const [own, other] = direction === 'out' ? ['from', 'to'] : ['to', 'from'];
          for (const [vertex, { id }] of batch.entries()) {
            const incident = edges.filter((edge) => edge[own] === id).sort((a, b) => (a.label < b.label ? -1 : 1));
            for (const edge of incident) yield [{ ...edge, vertex, neighbour: edge[other] }];
          }
        },
      };
    }
  }
  const texts = [];
  for (const file of writeGraphFiles(source, format)) {
    texts.push(await text(file));
  }
  return texts;
}
