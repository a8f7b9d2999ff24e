import { Family, type PartitionSurvey, partitionOf, Schema, SystemFamily } from '@shardwalk/core';
import type { GraphReader } from '@shardwalk/engine';
import type { RowTransaction } from '../rows/row-store.ts';
import { mapPartitions } from './each-partition.ts';
import { plainId } from './plain-id.ts';
import { clusterStatus } from './status.ts';
import { mapAt, type StorageCluster } from './storage-cluster.ts';

/** A partition is hot at this many times the mean traffic, once there is enough traffic to tell. */
const HOT_RATIO = 2;
const LEAST_HOT_ROWS = 1000;
/** A hub is worth cutting when its edges are this share of what an average partition holds. */
const HUB_SHARE = 0.25;
const LEAST_HUB_EDGES = 1000;
const MOST_HUBS = 10;

interface Size {
  readonly vertices: number;
  readonly edges: number;
  /** Of the pages, before RocksDB's own overhead. */
  readonly bytes: number;
  readonly edgeBytes: number;
  /** The part of `edgeBytes` that is held for the edges' targets. */
  readonly inEdgeBytes: number;
}

export interface PartitioningReport extends Size {
  readonly position: number;
  /** The share of the edges whose halves are in different partitions. */
  readonly edgeCut: number;
  /** The largest over the mean: 1 is even. */
  readonly balance: {
    readonly vertices: number;
    readonly edges: number;
    readonly bytes: number;
    readonly nodeBytes: number;
  };
  readonly partitions: readonly (Size & {
    readonly partition: number;
    readonly nodes: readonly string[];
    readonly edgeCut: number;
    readonly rowsRead: number;
    readonly rowsWritten: number;
  })[];
  readonly nodes: readonly (Size & { readonly id: string; readonly partitions: number })[];
  readonly hotPartitions: readonly number[];
  readonly hubs: readonly {
    readonly id: string | number;
    readonly label: string;
    readonly partition: number;
    readonly edges: number;
  }[];
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
const overMean = (numbers: readonly number[]): number => (Math.max(...numbers) * numbers.length) / sum(numbers) || 1;
const cutShare = (edges: number, local: number): number => (edges === 0 ? 0 : Math.max(0, 1 - local / edges));

function sizeOf({ families }: PartitionSurvey): Size {
  const [vertices, outEdges, inEdges] = [Family.vertex, Family.outEdges, Family.inEdges].map((wanted) =>
    families.find(({ family }) => family === wanted),
  );
  return {
    vertices: vertices?.rows ?? 0,
    edges: outEdges?.entries ?? 0,
    bytes: sum(families.map(({ bytes }) => bytes)),
    edgeBytes: (outEdges?.bytes ?? 0) + (inEdges?.bytes ?? 0),
    inEdgeBytes: inEdges?.bytes ?? 0,
  };
}

function totalOf(sizes: readonly Size[]): Size {
  const total = (field: keyof Size): number => sum(sizes.map((size) => size[field]));
  return {
    vertices: total('vertices'),
    edges: total('edges'),
    bytes: total('bytes'),
    edgeBytes: total('edgeBytes'),
    inEdgeBytes: total('inEdgeBytes'),
  };
}

async function hubsOf(
  surveys: readonly PartitionSurvey[],
  edges: number,
  graph: GraphReader,
  cutLabels: readonly string[],
): Promise<PartitioningReport['hubs']> {
  const handles = Float64Array.from(
    new Set(surveys.flatMap(({ largestRows }) => largestRows.map(({ owner }) => owner))),
  );
  const least = Math.max(LEAST_HUB_EDGES, (HUB_SHARE * 2 * edges) / surveys.length);
  const degrees = await graph.degrees(handles, { direction: 'both' });
  const vertices = await graph.vertices(handles, []);
  return vertices
    .flatMap((vertex, index) =>
      vertex === undefined || degrees[index] < least || cutLabels.includes(vertex.label)
        ? []
        : {
            id: plainId(vertex.id),
            label: vertex.label,
            partition: partitionOf(handles[index]),
            edges: degrees[index],
          },
    )
    .sort((left, right) => right.edges - left.edges)
    .slice(0, MOST_HUBS);
}

/** Reads every outgoing edge once, on the nodes that hold them. */
export async function reportPartitioning(
  cluster: StorageCluster,
  transaction: RowTransaction,
  graph: GraphReader,
  { signal, progress }: { signal: AbortSignal; progress(message: string): void },
): Promise<PartitioningReport> {
  const { position } = transaction;
  const map = mapAt(transaction);
  const traffic = (await clusterStatus(cluster, signal)).partitions;
  let surveyed = 0;
  const surveys = await mapPartitions(map, async (partition) => {
    const request = { partition, position, localEdges: true };
    const survey = await cluster.askAnyReplica(map, partition, signal, (node, watched) =>
      node.survey(request, watched),
    );
    progress(`Surveyed ${++surveyed} of ${map.assignments.length} partitions`);
    return survey;
  });

  const partitions = surveys.map((survey, partition) => {
    const size = sizeOf(survey);
    const { rowsRead = 0, rowsWritten = 0 } = traffic[partition] ?? {};
    const edgeCut = cutShare(size.edges, survey.localEdges ?? 0);
    return { partition, nodes: map.assignments[partition].replicas, ...size, edgeCut, rowsRead, rowsWritten };
  });
  const nodes = [...new Set(partitions.flatMap((partition) => partition.nodes))].sort().map((id) => {
    const held = partitions.filter((partition) => partition.nodes.includes(id));
    return { id, partitions: held.length, ...totalOf(held) };
  });
  const total = totalOf(partitions);
  const rows = partitions.map(({ rowsRead, rowsWritten }) => rowsRead + rowsWritten);
  const hotFrom = Math.max(LEAST_HOT_ROWS, (HOT_RATIO * sum(rows)) / rows.length);
  const balanceOf = (field: keyof Size, sizes: readonly Size[]): number => overMean(sizes.map((size) => size[field]));
  const schema = Schema.ofRow(transaction.systemRow(SystemFamily.schema, false));
  const cutLabels = schema.stored.vertexLabels.filter(({ id }) => schema.isCut(id)).map(({ name }) => name);
  return {
    position,
    ...total,
    edgeCut: cutShare(total.edges, sum(surveys.map(({ localEdges = 0 }) => localEdges))),
    balance: {
      vertices: balanceOf('vertices', partitions),
      edges: balanceOf('edges', partitions),
      bytes: balanceOf('bytes', partitions),
      nodeBytes: balanceOf('bytes', nodes),
    },
    partitions,
    nodes,
    hotPartitions: [...rows.keys()].filter((partition) => rows[partition] >= hotFrom),
    hubs: await hubsOf(surveys, total.edges, graph, cutLabels),
  };
}
