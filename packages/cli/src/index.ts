import type { Database } from '@shardwalk/client';
import type { ConnectOptions } from '@shardwalk/client/grpc';
import { type SettingOverrides, Settings } from '@shardwalk/core';

/* What `import … from 'shardwalk'` gives. Each way of reaching a graph loads its own code when it is first used. */

export type { Database, Parameter, QueryOptions, Results, Transaction, TransactionOptions } from '@shardwalk/client';
export type { NewVertex, PlacementContext, PlacementStrategy } from '@shardwalk/core';
export {
  BigDecimal,
  BigInteger,
  BoxedNumber,
  Char,
  DateTime,
  Duration,
  double,
  Edge,
  type ErrorCode,
  float,
  type Language,
  MapEntry,
  type OperationChannel,
  Path,
  Property,
  parseDateTime,
  parseDecimal,
  parseDuration,
  parseUuid,
  type QueryStats,
  ShardwalkError,
  Subgraph,
  Token,
  Tree,
  Uuid,
  type Value,
  ValueMap,
  ValueSet,
  Vertex,
  VertexProperty,
  valueJson,
  valueText,
} from '@shardwalk/core';
export { exportFiles, type ImportOptions, type ImportSummary, importFiles } from './files-api.ts';
export type { ConnectOptions };

export interface OpenOptions {
  readonly settings?: SettingOverrides;
  /** Hears of trouble that the database rides out. */
  readonly warn?: (message: string) => void;
}

/** Opens a directory in this process, making it on first use. One process can hold it at a time. */
export async function open(directory: string, { settings = {}, warn }: OpenOptions = {}): Promise<Database> {
  const { openEmbedded } = await import('./wiring/embedded.ts');
  return (await openEmbedded(directory, { settings: Settings.defaults.with(settings), warn })).database;
}

/** Connects to a router's gRPC address. Given several, it moves on to the next whenever one cannot be reached. */
export async function connect(addresses: string | readonly string[], options?: ConnectOptions): Promise<Database> {
  return (await import('@shardwalk/client/grpc')).connect(addresses, options);
}
