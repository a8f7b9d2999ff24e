import { ValueMap } from '@shardwalk/core';
import { type DatasetLayout, type DocumentStore, type GraphReader, vertexDocument } from '@shardwalk/engine';
import { type CollectionStatistics, type EdgeStatistics, type GraphStatistics, summarize } from './summary.ts';

export interface SampleSize {
  /** The documents or vertices to read. */
  readonly items: number;
  /** How far into each label to look for them. */
  readonly reach: number;
}

export const QUICK_SAMPLE: SampleSize = { items: 1000, reach: 20_000 };
export const FULL_SAMPLE: SampleSize = { items: 20_000, reach: 2_000_000 };

const MOST_LABELS = 64;
const LEAST_PER_LABEL = 32;
const EDGES_PER_VERTEX = 4;

export async function sampleDataset(
  store: DocumentStore,
  dataset: DatasetLayout,
  size: SampleSize,
): Promise<CollectionStatistics> {
  const rows = await store.count(dataset);
  return summarize(await store.sample(dataset, size.items), rows);
}

/** Evenly spaced over what it reaches, since the first vertices of a graph are often its hubs. */
async function sampleLabel(graph: GraphReader, label: string, stride: number, reach: number): Promise<Float64Array> {
  const handles: number[] = [];
  let seen = 0;
  for await (const chunk of graph.scanVertices({ labels: [label] })) {
    for (const handle of chunk) if (seen++ % stride === stride >> 1 && seen <= reach) handles.push(handle);
    if (seen >= reach) break;
  }
  return Float64Array.from(handles);
}

interface LabelSample {
  readonly rows: number;
  readonly handles: Float64Array;
}

async function sampleEdges(
  graph: GraphReader,
  label: string,
  samples: readonly LabelSample[],
): Promise<EdgeStatistics> {
  const labels = [label];
  const all = Float64Array.from(samples.flatMap(({ handles }) => [...handles]));
  const totals = async (direction: 'out' | 'in'): Promise<{ edges: number; squares: number; vertices: number }> => {
    const degrees = await graph.degrees(all, { direction, labels });
    const total = { edges: 0, squares: 0, vertices: 0 };
    let offset = 0;
    for (const { rows, handles } of samples) {
      const own = degrees.subarray(offset, offset + handles.length);
      offset += handles.length;
      if (own.some((degree) => degree > 0)) total.vertices += rows;
      for (const degree of own) {
        total.edges += (degree * rows) / handles.length;
        total.squares += (degree * degree * rows) / handles.length;
      }
    }
    return total;
  };
  const [outward, inward] = [await totals('out'), await totals('in')];
  const documents: ValueMap[] = [];
  for await (const { edges } of graph.edges(all, { direction: 'out', labels, limit: EDGES_PER_VERTEX })) {
    for (const edge of edges)
      documents.push(new ValueMap(graph.propertiesOf(edge).map(({ key, value }) => [key, value])));
  }
  // The side with the more even degrees gives the better count.
  const [even] = [outward, inward]
    .filter(({ edges }) => edges > 0)
    .sort((a, b) => a.squares / a.edges - b.squares / b.edges);
  const rows = Math.round(even?.edges ?? 0);
  const skew = even === undefined ? 1 : (even.squares * even.vertices) / even.edges ** 2;
  return { ...summarize(documents, rows), sources: outward.vertices, destinations: inward.vertices, skew };
}

export async function sampleGraph(graph: GraphReader, { items, reach }: SampleSize): Promise<GraphStatistics> {
  const labels = graph.names('vertexLabel').slice(0, MOST_LABELS);
  const counts = await Promise.all(labels.map((label) => graph.countVertices({ labels: [label] })));
  const total = counts.reduce((sum, count) => sum + count, 0);
  const samples: LabelSample[] = [];
  const vertices: [string, CollectionStatistics][] = [];
  for (const [index, label] of labels.entries()) {
    const rows = counts[index];
    const wanted = Math.max(LEAST_PER_LABEL, (items * rows) / Math.max(1, total));
    const handles = await sampleLabel(graph, label, Math.ceil(Math.min(rows, reach) / wanted) || 1, reach);
    const documents = (await graph.vertices(handles)).flatMap((data) => (data ? [vertexDocument(data, [])] : []));
    samples.push({ rows, handles });
    vertices.push([label, summarize(documents, rows)]);
  }
  const edges: [string, EdgeStatistics][] = [];
  for (const label of graph.names('edgeLabel').slice(0, MOST_LABELS))
    edges.push([label, await sampleEdges(graph, label, samples)]);
  return { vertices, edges };
}
