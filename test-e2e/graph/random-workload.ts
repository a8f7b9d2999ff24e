import { BigDecimal, DateTime, double, Property, VertexRef } from '@shardwalk/core';
import { expect } from 'vitest';
import { EDGE_LABELS, GraphModel, VERTEX_LABELS } from './graph-model.ts';

const KEYS = ['a', 'b', 'c'];
const LONG_TEXT = 'x'.repeat(130);
/** Mostly small integers, so that there are ties, and then whatever an index key cannot say in full. */
const VALUES = [
  ...[
    0,
    1,
    1,
    2,
    2,
    2,
    3,
    3,
    4,
    -5,
    2n,
    double(3),
    2.5,
    new BigDecimal(25n, 1),
    2n ** 60n,
    2n ** 60n + 1n,
    2n ** 60n + 2n,
  ],
  ...['', 'a', 'ab', 'é', '中', `${LONG_TEXT}a`, `${LONG_TEXT}b`, `${LONG_TEXT}c`, true, new DateTime(5), [1], [2]],
];

async function collect(chunks, itemsOf) {
  const items = [];
  for await (const chunk of chunks) items.push(...itemsOf(chunk));
  return items;
}

/** Seeded writes and reads, made on a Graph and on the model alike. Every element's id is its number in the model. */
export class RandomWorkload {
  readonly model = new GraphModel();
  private nextId = 1;

  constructor(private state: number) {}

  below(bound) {
    this.state = (Math.imul(this.state, 1103515245) + 12345) >>> 0;
    return Math.floor((this.state / 2 ** 32) * bound);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  maybe(make, oneIn = 2) {
    return this.below(oneIn) === 0 ? make() : undefined;
  }

  /** Early vertices are hubs. */
  vertex() {
    return this.model.vertices[
      this.below(this.below(2) === 0 ? Math.min(3, this.model.vertices.length) : this.model.vertices.length)
    ];
  }

  value() {
    return this.below(2) === 0 ? this.below(4) : this.pick(VALUES);
  }

  properties() {
    return KEYS.filter(() => this.below(4) > 0).map((key) => [key, this.value()]);
  }

  test() {
    const op = this.pick(['eq', 'eq', 'eq', 'neq', 'lt', 'lte', 'gt', 'gte', 'within', 'startingWith', 'and', 'or']);
    if (op === 'and' || op === 'or') return { op, parts: [this.test(), this.test()] };
    if (op === 'startingWith') return { op, operand: this.pick(['a', 'x', LONG_TEXT]) };
    return { op, operand: op === 'within' ? [this.value(), this.value()] : this.value() };
  }

  filter(labels) {
    const condition = () => ({
      key: this.pick(KEYS),
      test: this.below(8) === 0 ? undefined : this.test(),
      negated: this.below(10) === 0,
    });
    return {
      labels: this.pick([
        undefined,
        [labels[0]],
        [labels[0]],
        [labels[1]],
        [labels[1], labels[0]],
        ['unknown', labels[2]],
      ]),
      conditions: Array.from({ length: this.below(3) }, condition),
      expected: this.maybe(() => 1, 3),
    };
  }

  async grow(graph, vertexCount, edgeCount) {
    const { model } = this;
    const vertices = Array.from({ length: vertexCount }, () => ({
      id: this.nextId++,
      label: this.pick(VERTEX_LABELS),
      properties: this.properties(),
    }));
    await graph.addVertices(
      vertices.map((one) => ({ ...one, properties: one.properties.map(([key, value]) => ({ key, value })) })),
    );
    model.vertices.push(...vertices);
    const edges = Array.from({ length: edgeCount }, () => ({
      id: this.nextId++,
      label: EDGE_LABELS[this.below(2) * this.below(3)],
      out: this.vertex(),
      in: this.vertex(),
      properties: this.properties(),
    }));
    const ends = await graph.resolveVertices(edges.flatMap((edge) => [edge.out.id, String(edge.in.id)]));
    await graph.addEdges(
      edges.map(({ id, label, properties }, at) => ({
        id,
        label,
        outHandle: ends[2 * at],
        inHandle: ends[2 * at + 1],
        properties: properties.map(([key, value]) => new Property(key, value)),
      })),
    );
    model.edges.push(...edges);
  }

  async write(graph) {
    const { model } = this;
    const [vertex, edge, key] = [this.pick(model.vertices), this.pick(model.edges), this.pick(KEYS)];
    const value = this.below(6) === 0 ? null : this.value();
    const [handle] = await graph.resolveVertices([vertex.id]);
    const [edgeRef] = await graph.resolveEdges([edge.id]);
    const kind = this.pick([
      'grow',
      'grow',
      'vertex',
      'vertex',
      'vertex',
      'edge',
      'edge',
      'dropEdge',
      'dropVertex',
      'dropValue',
    ]);
    if (kind === 'grow') await this.grow(graph, 1 + this.below(2), 12);
    if (kind === 'vertex') {
      const cardinality = this.pick(['single', 'list', 'set']);
      await graph.setVertexProperties([{ handle, key, value, cardinality }]);
      model.setProperty(vertex, key, value, cardinality);
    }
    if (kind === 'edge') {
      await graph.setProperties([9, value].map((next) => ({ element: edgeRef, key, value: next })));
      model.setProperty(edge, key, value, 'single');
    }
    if (kind === 'dropEdge' || kind === 'dropVertex') {
      await graph.drop([kind === 'dropEdge' ? edgeRef : new VertexRef(handle)]);
      model.drop(kind === 'dropEdge' ? edge : vertex);
    }
    if (kind === 'dropValue') {
      const [{ properties }] = await graph.vertices(Float64Array.of(handle), [key]);
      await graph.drop(properties.slice(0, 1));
      const at = vertex.properties.findIndex(([name]) => name === key);
      if (at >= 0) vertex.properties.splice(at, 1);
    }
  }

  /** Makes a few reads of every kind, and expects the model's answers in the model's order. */
  async read(graph) {
    const { model } = this;
    const handles = await graph.resolveVertices(model.vertices.map(({ id }) => id));
    const handleOf = (vertex) => handles[model.vertices.indexOf(vertex)];
    const handlesOf = (vertices) => Float64Array.from(vertices, handleOf);

    const ofVertices = this.filter(VERTEX_LABELS);
    const vertices = model.scanVertices(ofVertices);
    expect(await collect(graph.scanVertices(ofVertices), (chunk) => chunk)).toEqual(vertices.map(handleOf));
    expect(await graph.countVertices(ofVertices)).toBe(vertices.length);
    expect([...(await graph.filterVertices(handles, ofVertices))]).toEqual(
      model.vertices.map((one) => Number(vertices.includes(one))),
    );
    expect([...((await graph.lookUpVertices(ofVertices, 20)) ?? handlesOf(vertices))]).toEqual(vertices.map(handleOf));

    const ofEdges = this.filter(EDGE_LABELS);
    const edgeIds = model.scanEdges(ofEdges).map(({ id }) => id);
    expect(await collect(graph.scanEdges(ofEdges), (edges) => edges.map((edge) => graph.idOf(edge)))).toEqual(edgeIds);
    expect(await graph.countEdges(ofEdges)).toBe(edgeIds.length);

    const sources = Array.from({ length: 1 + this.below(4) }, () => this.vertex());
    const keys = ['c', 'a'];
    expect(
      (await graph.vertices(handlesOf(sources), keys)).map(({ id, label, properties }) => [
        id,
        label,
        properties.map(({ key, value }) => [key, value]),
      ]),
    ).toEqual(
      sources.map(({ id, label, properties }) => [
        id,
        label,
        keys.flatMap((key) => properties.filter(([name]) => name === key)),
      ]),
    );

    for (let round = 0; round < 4; round++) {
      const among = this.maybe(() => [this.vertex(), this.vertex()], 5);
      const each = among ? undefined : this.maybe(() => sources.map(() => this.vertex()), 5);
      const query = {
        ...this.filter(EDGE_LABELS),
        direction: this.pick(['out', 'in', 'both']),
        neighbours: among && handlesOf(among),
        neighbourOfEach: each && handlesOf(each),
        order: this.maybe(() => ({ key: this.pick(['a', 'a', 'b']), descending: this.below(2) === 0 })),
        limit: this.maybe(() => this.pick([1, 2, 5, 20])),
      };
      const found = sources.map((source, at) => model.edgesOf(source, query, among ?? (each && [each[at]])));
      const rows = (field) => found.flatMap((all, at) => all.map((one) => [at, field(one)]));
      const paired = (chunk, items) => Array.from(items, (item, at) => [chunk.sources[at], item]);
      const edges = await collect(graph.edges(handlesOf(sources), query), (chunk) =>
        paired(
          chunk,
          chunk.edges.map((edge) => graph.idOf(edge)),
        ),
      );
      expect(edges).toEqual(rows(({ edge }) => edge.id));
      const neighbours = await collect(graph.neighbours(handlesOf(sources), query), (chunk) =>
        paired(chunk, chunk.neighbours),
      );
      expect(neighbours).toEqual(rows(({ neighbour }) => handleOf(neighbour)));
      expect([...(await graph.degrees(handlesOf(sources), query))]).toEqual(found.map((all) => all.length));
    }
  }
}
