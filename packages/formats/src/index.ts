export * from './graphbinary/reader.ts';
export * from './graphbinary/type-codes.ts';
export * from './graphbinary/writer.ts';
export * from './graphson/json.ts';
export * from './graphson/read.ts';
export * from './graphson/write.ts';
export { namedEntries } from './wire/arguments.ts';
export { isProfile } from './wire/metrics.ts';
export type { OptionalType, WriteOptions } from './wire/stand-ins.ts';
