import { seededRandom } from '../data/graphs.ts';
import type { Dataset } from './dataset.ts';

/** Vertices by their keys. Gremlin gets them as `a` and `b`, their ids as `aId` and `bId`, and an unused key as `fresh`. */
export interface Input {
  readonly a: string;
  readonly b: string;
}

export interface Workload {
  readonly name: string;
  readonly gremlin: string;
  /** Spellings with one answer. The peer is timed on its quickest. Without any, Kuzu leaves the workload out. */
  readonly cypher: readonly string[];
  /** Set when it counts the distinct vertices this many hops away. */
  readonly hops?: number;
  /** A read that takes any database a few milliseconds at most. The servers' warm-up begins with these. */
  readonly isQuick?: boolean;
  readonly writes?: boolean;
  readonly inputs: readonly Input[];
}

export const INPUT_COUNT = 64;

/** `a` has edges, and `b` ends a random walk of `steps` from it. */
function walks({ keys, starts, targets }: Dataset, steps: number, seed: number): Input[] {
  const random = seededRandom(seed);
  const inputs: Input[] = [];
  while (inputs.length < INPUT_COUNT) {
    const first = Math.floor(random() * keys.length);
    let last = first;
    for (let step = 0; step < steps && starts[last] < starts[last + 1]; step++) {
      last = targets[starts[last] + Math.floor(random() * (starts[last + 1] - starts[last]))];
    }
    if (last !== first) inputs.push({ a: keys[first], b: keys[last] });
  }
  return inputs;
}

function hopWorkload(dataset: Dataset, hops: number): Workload {
  const { key, edgeLabel } = dataset;
  const stages = Array.from({ length: hops }, (_, hop) => `MATCH (v${hop})-[:E]->(v${hop + 1}:V)`);
  const staged = stages.map((stage, hop) => (hop === 0 ? stage : `WITH DISTINCT v${hop} ${stage}`));
  return {
    name: `${hops}-hop count`,
    gremlin: `g.V().has('${key}',a).repeat(out('${edgeLabel}')).times(${hops}).dedup().count()`,
    cypher: [
      `MATCH (:V {key: $a})${'-[:E]->(:V)'.repeat(hops - 1)}-[:E]->(v:V) RETURN count(DISTINCT v.key)`,
      `MATCH (v0:V {key: $a}) ${staged.join(' ')} WITH DISTINCT v${hops} RETURN count(*)`,
    ],
    hops,
    isQuick: hops === 1,
    inputs: walks(dataset, 1, hops),
  };
}

function traversals(dataset: Dataset): Workload[] {
  const { name, key, vertexNumber, edgeLabel, edgeNumber } = dataset;
  const start = `g.V().has('${key}',a)`;
  const out = `out('${edgeLabel}')`;
  const [edgeFloor, vertexFloor] = name === 'air-routes' ? [300, 2] : [50, 70];
  const inputs = walks(dataset, 1, 7);
  const triangles: Workload = {
    name: 'match (triangles)',
    gremlin: `${start}.match(__.as('x').${out}.as('y'), __.as('y').${out}.as('z'), __.as('z').${out}.as('x')).count()`,
    cypher: ['MATCH (x:V {key: $a})-[:E]->(:V)-[:E]->(:V)-[:E]->(x) RETURN count(*)'],
    inputs,
  };
  return [
    {
      name: 'index look-up',
      isQuick: true,
      gremlin: `${start}.values('${vertexNumber}')`,
      cypher: ['MATCH (v:V {key: $a}) RETURN v.number'],
      inputs,
    },
    ...[1, 2, 3].map((hops) => hopWorkload(dataset, hops)),
    {
      name: 'filtered hops',
      gremlin:
        `${start}.${out}.outE('${edgeLabel}').has('${edgeNumber}',gt(${edgeFloor})).inV()` +
        `.has('${vertexNumber}',gt(${vertexFloor})).dedup().values('${key}').order().limit(20)`,
      cypher: [
        `MATCH (:V {key: $a})-[:E]->(:V)-[e:E]->(v:V) WHERE e.number > ${edgeFloor} AND v.number > ${vertexFloor} ` +
          'RETURN DISTINCT v.key ORDER BY v.key LIMIT 20',
      ],
      inputs,
    },
    {
      name: 'project with children',
      gremlin:
        `${start}.${out}.dedup().project('key','degree','sum').by('${key}').by(${out}.count())` +
        `.by(outE('${edgeLabel}').values('${edgeNumber}').fold(0,sum))`,
      cypher: [
        'MATCH (:V {key: $a})-[:E]->(v:V) WITH DISTINCT v OPTIONAL MATCH (v)-[e:E]->(:V) ' +
          'RETURN v.key AS key, count(e.number) AS degree, coalesce(sum(e.number), 0) AS sum',
      ],
      inputs,
    },
    {
      name: 'top-k by edge property',
      gremlin: `${start}.${out}.outE('${edgeLabel}').order().by('${edgeNumber}',desc).limit(10).values('${edgeNumber}')`,
      cypher: ['MATCH (:V {key: $a})-[:E]->(:V)-[e:E]->(:V) RETURN e.number ORDER BY e.number DESC LIMIT 10'],
      inputs,
    },
    {
      name: 'shortest path',
      // With limit(1) in place of next(), JanusGraph searches the whole graph for a second path before it stops.
      gremlin: `${start}.repeat(${out}.dedup()).until(hasId(bId)).path().count(local).next()`,
      cypher: ['MATCH (:V {key: $a})-[e:E* SHORTEST 1..10]->(:V {key: $b}) RETURN length(e) + 1'],
      inputs: walks(dataset, name === 'air-routes' ? 3 : 2, 8),
    },
    ...(name === 'air-routes' ? [triangles] : []),
    {
      name: 'whole-graph group count',
      gremlin: `g.V().values('${vertexNumber}').groupCount().unfold().project('key','count').by(keys).by(values)`,
      cypher: ['MATCH (v:V) WHERE v.number IS NOT NULL RETURN v.number AS key, count(*) AS count'],
      inputs,
    },
  ];
}

function hubWorkloads(dataset: Dataset): Workload[] {
  const inputs = walks(dataset, 1, 9).map(({ a, b }) => ({ a: b, b: a }));
  return [
    {
      name: 'edge check',
      isQuick: true,
      gremlin: "g.V(aId).in('bought').hasId(bId).count()",
      cypher: [
        'MATCH (:V {key: $a})<-[:E]-(:V {key: $b}) RETURN count(*)',
        'MATCH (:V {key: $b})-[:E]->(:V {key: $a}) RETURN count(*)',
      ],
      inputs,
    },
    {
      name: 'top-k by edge property',
      gremlin: "g.V(aId).local(inE('bought').order().by('time',desc).limit(10)).values('time')",
      cypher: ['MATCH (:V {key: $a})<-[e:E]-(:V) RETURN e.number ORDER BY e.number DESC LIMIT 10'],
      inputs,
    },
  ];
}

/** The read and the write of the mix, on the power-law graph. */
export function mixWorkloads(dataset: Dataset): { read: Workload; write: Workload } {
  const inputs = walks(dataset, 2, 10);
  return {
    read: { name: 'read', gremlin: "g.V().has('name',a).out('knows').values('name')", cypher: [], inputs },
    write: {
      name: 'add an edge',
      writes: true,
      gremlin: "g.V().has('name',a).as('x').V().has('name',b).addE('knows').to('x').property('weight',1).count()",
      cypher: [],
      inputs,
    },
  };
}

/** Writes come last, since they change the answers. */
export function workloadsOf(dataset: Dataset): Workload[] {
  if (dataset.name === 'hub') return hubWorkloads(dataset);
  if (dataset.name === 'air-routes') return traversals(dataset);
  const { write } = mixWorkloads(dataset);
  const gremlin = "g.addV('person').property('name',fresh).property('age',30).count()";
  return [...traversals(dataset), { ...write, name: 'add a vertex', gremlin }, write];
}
