import type { ServiceDefinition } from '@grpc/grpc-js';
import {
  LANGUAGES,
  type Language,
  type QueryStats,
  type QuerySummary,
  type SettingOverrides,
  ShardwalkError,
  type Value,
} from '@shardwalk/core';
import type { Reader } from 'protobufjs/minimal.js';
import { serviceDefinition } from '../services.ts';
import { errorFrom } from './errors.ts';
import {
  bufferFrom,
  endOf,
  fixed64,
  newWriter,
  open,
  readFields,
  readMessage,
  readText,
  sized,
  varint,
} from './fields.ts';
import { type Room, readPair, readValue } from './read-value.ts';
import { writeProperty, writeValue } from './write-value.ts';

export const ROUTER_SERVICE = 'shardwalk.v1.Router';

const PARAMETER_ROOM: Readonly<Room> = { depth: 101, parts: 4_000_000 };
const RESULT_ROOM: Readonly<Room> = { depth: 1000, parts: Number.POSITIVE_INFINITY };
const SUMMARY_COUNTS = {
  storageRounds: 1,
  storageRequests: 2,
  pagesRead: 3,
  cacheHits: 4,
  nodesTouched: 5,
  retries: 7,
};
const COUNT_NAMES = Object.keys(SUMMARY_COUNTS) as (keyof typeof SUMMARY_COUNTS)[];

export interface QueryMessage {
  query: string;
  language?: Language;
  parameters?: ReadonlyMap<string, Value>;
  settings?: SettingOverrides;
  timeoutMs?: number;
  transaction?: string;
  token?: string;
  readOnly?: boolean;
}

export interface ResponseMessage {
  readonly results: Value[];
  summary?: QuerySummary;
  failure?: ShardwalkError;
}

/** The public service, whose two query methods carry bytes for the functions of this file. */
export function routerService(): ServiceDefinition {
  const same = (bytes: Buffer) => bytes;
  const raw = { requestSerialize: same, requestDeserialize: same, responseSerialize: same, responseDeserialize: same };
  const service = serviceDefinition(ROUTER_SERVICE);
  return { ...service, Query: { ...service.Query, ...raw }, QuerySequence: { ...service.QuerySequence, ...raw } };
}

export function settingTexts(settings: SettingOverrides = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, String(value)]));
}

export function encodeQuery(message: QueryMessage): Buffer {
  const writer = newWriter().uint32(sized(1)).string(message.query);
  if (message.language) writer.uint32(varint(2)).int32(LANGUAGES.indexOf(message.language));
  for (const [key, value] of message.parameters ?? []) writeProperty(writer, 3, { key, value });
  for (const [name, text] of Object.entries(settingTexts(message.settings))) {
    open(writer, 4).uint32(sized(1)).string(name).uint32(sized(2)).string(text).ldelim();
  }
  if (message.timeoutMs !== undefined) writer.uint32(varint(5)).uint32(Math.min(Math.ceil(message.timeoutMs), 2 ** 31));
  if (message.transaction) writer.uint32(sized(6)).string(message.transaction);
  if (message.token) writer.uint32(sized(7)).string(message.token);
  if (message.readOnly) writer.uint32(varint(8)).bool(true);
  return bufferFrom(writer);
}

/** Reads a message that starts with two strings, and may go on with two numbers. */
function readTexts(reader: Reader): [string, string, number, number] {
  const fields: [string, string, number, number] = ['', '', 0, 0];
  readFields(reader, endOf(reader), (key) => {
    if (key === sized(1) || key === sized(2)) fields[key === sized(1) ? 0 : 1] = readText(reader);
    else if (key === varint(3) || key === varint(4)) fields[key === varint(3) ? 2 : 3] = reader.uint32();
    else return false;
  });
  return fields;
}

function languageOf(number: number): Language {
  const language: Language | undefined = LANGUAGES[number];
  if (language === undefined) throw new ShardwalkError('INVALID', `The language must be ${LANGUAGES.join(' or ')}.`);
  return language;
}

export function decodeQuery(bytes: Uint8Array): QueryMessage {
  const parameters = new Map<string, Value>();
  const settings: [string, string][] = [];
  const room = { ...PARAMETER_ROOM };
  const message: QueryMessage = { query: '', parameters };
  readMessage('QueryRequest', bytes, (reader, key) => {
    if (key === sized(1)) message.query = readText(reader);
    else if (key === varint(2)) message.language = languageOf(reader.int32());
    else if (key === sized(3)) parameters.set(...readPair(reader, room, readText, ''));
    else if (key === sized(4)) settings.push(readTexts(reader).slice(0, 2) as [string, string]);
    else if (key === varint(5)) message.timeoutMs = reader.uint32();
    else if (key === sized(6)) message.transaction = readText(reader) || undefined;
    else if (key === sized(7)) message.token = readText(reader) || undefined;
    else if (key === varint(8)) message.readOnly = reader.bool();
    else return false;
  });
  if (settings.length > 0) message.settings = Object.fromEntries(settings);
  return message;
}

/** Pieces of about `pieceBytes`. Each is a QueryResponse, and so is any run of pieces with a summary or failure. */
export function* encodeResults(results: readonly Value[], pieceBytes: number): Iterable<Buffer> {
  let writer = newWriter();
  for (const result of results) {
    writeValue(writer, 1, result);
    if (writer.len < pieceBytes) continue;
    yield bufferFrom(writer);
    writer = newWriter();
  }
  if (writer.len > 0) yield bufferFrom(writer);
}

export function encodeSummary({ stats, warnings }: QuerySummary): Buffer {
  const writer = open(newWriter(), 2);
  for (const name of COUNT_NAMES) writer.uint32(varint(SUMMARY_COUNTS[name])).uint64(stats[name]);
  writer.uint32(fixed64(6)).double(stats.elapsedMs);
  for (const warning of warnings) writer.uint32(sized(8)).string(warning);
  return bufferFrom(writer.ldelim());
}

export function encodeFailure({ code, message, position }: ShardwalkError): Buffer {
  const writer = open(newWriter(), 3).uint32(sized(1)).string(code).uint32(sized(2)).string(message);
  if (position) writer.uint32(varint(3)).uint32(position.line).uint32(varint(4)).uint32(position.column);
  return bufferFrom(writer.ldelim());
}

export function emptyStats(): Record<keyof QueryStats, number> {
  return {
    storageRounds: 0,
    storageRequests: 0,
    pagesRead: 0,
    cacheHits: 0,
    nodesTouched: 0,
    elapsedMs: 0,
    retries: 0,
  };
}

function readSummary(reader: Reader): QuerySummary {
  const stats = emptyStats();
  const warnings: string[] = [];
  readFields(reader, endOf(reader), (key) => {
    const name = COUNT_NAMES.find((count) => varint(SUMMARY_COUNTS[count]) === key);
    if (name !== undefined) {
      const { low, high } = reader.uint64();
      stats[name] = (high >>> 0) * 2 ** 32 + (low >>> 0);
    } else if (key === fixed64(6)) stats.elapsedMs = reader.double();
    else return key === sized(8) && warnings.push(readText(reader));
  });
  return { stats, warnings };
}

export function decodeResponse(bytes: Uint8Array): ResponseMessage {
  const room = { ...RESULT_ROOM };
  const message: ResponseMessage = { results: [] };
  readMessage('QueryResponse', bytes, (reader, key) => {
    if (key === sized(1)) message.results.push(readValue(reader, room));
    else if (key === sized(2)) message.summary = readSummary(reader);
    else if (key === sized(3)) message.failure = errorFrom(...readTexts(reader));
    else return false;
  });
  return message;
}
