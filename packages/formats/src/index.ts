export {
  type FileEdge,
  FileError,
  GRAPH_FORMATS,
  type GraphFile,
  type GraphFormat,
  type GraphSink,
  type GraphSource,
  type IncidentEdge,
  type ReadOptions,
  type VertexBatch,
} from './files/graph-file.ts';
export * from './files/local-files.ts';
export * from './files/read-graph-files.ts';
export * from './files/write-graph-files.ts';
export * from './graphbinary/reader.ts';
export * from './graphbinary/type-codes.ts';
export * from './graphbinary/writer.ts';
export * from './graphson/json.ts';
export * from './graphson/read.ts';
export * from './graphson/write.ts';
export { namedEntries } from './wire/arguments.ts';
export { isProfile } from './wire/metrics.ts';
export type { OptionalType, WriteOptions } from './wire/stand-ins.ts';
