import { createReadStream } from 'node:fs';
import { parse } from 'csv-parse';
import { hubGraph, powerLawGraph, writeGraphCsv } from '../data/graphs.ts';
import type { Bench } from '../harness/bench.ts';
import { airRoutesFiles } from '../harness/graphs.ts';

export type DatasetName = 'air-routes' | 'power-law' | 'hub';

/** The names that the workloads use in one graph. */
export interface DatasetShape {
  readonly name: DatasetName;
  /** A unique, indexed string. */
  readonly key: string;
  /** An integer on vertices, with a few dozen values at most. */
  readonly vertexNumber: string;
  readonly edgeLabel: string;
  /** An integer on edges. */
  readonly edgeNumber: string;
  /** Whether edges get a vertex-centric index on their number. */
  readonly indexesEdges: boolean;
}

/** A graph's files, and its edges of one label as arrays. Vertices are numbered in the order of their file. */
export interface Dataset extends DatasetShape {
  readonly files: readonly [vertices: string, edges: string];
  readonly keys: readonly string[];
  readonly vertexNumbers: readonly (number | undefined)[];
  /** Vertex `v` has the edges from `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly edgeNumbers: Int32Array;
}

const SHAPES: Readonly<Record<DatasetName, DatasetShape>> = {
  'air-routes': {
    name: 'air-routes',
    key: 'code',
    vertexNumber: 'runways',
    edgeLabel: 'route',
    edgeNumber: 'dist',
    indexesEdges: false,
  },
  'power-law': {
    name: 'power-law',
    key: 'name',
    vertexNumber: 'age',
    edgeLabel: 'knows',
    edgeNumber: 'weight',
    indexesEdges: false,
  },
  hub: { name: 'hub', key: 'name', vertexNumber: 'age', edgeLabel: 'bought', edgeNumber: 'time', indexesEdges: true },
};

async function eachRow(
  path: string,
  columns: readonly string[],
  visit: (cells: (string | undefined)[]) => void,
): Promise<void> {
  let places: number[] | undefined;
  for await (const row of createReadStream(path).pipe(parse()) as AsyncIterable<string[]>) {
    if (places === undefined) places = columns.map((column) => row.findIndex((name) => name.split(':')[0] === column));
    else visit(places.map((place) => row[place] || undefined));
  }
}

async function readDataset(shape: DatasetShape, files: readonly [string, string]): Promise<Dataset> {
  const numberOfId = new Map<string | undefined, number>();
  const keys: string[] = [];
  const vertexNumbers: (number | undefined)[] = [];
  await eachRow(files[0], ['~id', shape.key, shape.vertexNumber], ([id, key = '', number]) => {
    numberOfId.set(id, keys.push(key) - 1);
    vertexNumbers.push(number === undefined ? undefined : Number(number));
  });
  const triples: number[] = [];
  const starts = new Int32Array(keys.length + 1);
  await eachRow(files[1], ['~from', '~to', '~label', shape.edgeNumber], ([from, to, label, number]) => {
    if (label !== shape.edgeLabel) return;
    const source = numberOfId.get(from) as number;
    triples.push(source, numberOfId.get(to) as number, Number(number));
    starts[source + 1]++;
  });
  for (let vertex = 0; vertex < keys.length; vertex++) starts[vertex + 1] += starts[vertex];
  const next = starts.slice();
  const [targets, edgeNumbers] = [0, 1].map(() => new Int32Array(triples.length / 3));
  for (let at = 0; at < triples.length; at += 3) {
    const edge = next[triples[at]]++;
    targets[edge] = triples[at + 1];
    edgeNumbers[edge] = triples[at + 2];
  }
  return { ...shape, files, keys, vertexNumbers, starts, targets, edgeNumbers };
}

/** Undefined for air-routes when its files are absent. */
export async function makeDataset(bench: Bench, name: DatasetName): Promise<Dataset | undefined> {
  const scale = bench.quick ? 20 : 1;
  const generated =
    name === 'hub' ? hubGraph({ edges: 1_000_000 / scale }) : powerLawGraph({ edges: 2_000_000 / scale });
  const files = name === 'air-routes' ? airRoutesFiles() : await writeGraphCsv(generated, bench.directory());
  return files && readDataset(SHAPES[name], files);
}
