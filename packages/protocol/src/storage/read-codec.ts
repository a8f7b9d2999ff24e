import {
  ByteReader,
  ByteWriter,
  type KeyRange,
  MAX_STORED_NESTING,
  type NodeRead,
  type Predicate,
  type PredicateOperator,
  readKey,
  readList,
  readNumbers,
  readOptional,
  readValue,
  requireKnownFormat,
  ShardwalkError,
  type SliceFilter,
  type SliceRequest,
  type SliceSpec,
  type StoredCondition,
  writeKey,
  writeList,
  writeNumbers,
  writeOptional,
  writeValue,
} from '@shardwalk/core';

/** The first byte of a read. The reply is in the same format. */
const READ_FORMAT = 1;
const OUTPUTS = ['entries', 'majors', 'count'] as const;

function writeRanges(out: ByteWriter, ranges: readonly KeyRange[]): void {
  writeList(out, ranges, (_, { from, to }) => {
    writeKey(out, from);
    writeOptional(out, to, writeKey);
  });
}

function readRanges(reader: ByteReader): KeyRange[] {
  return readList(reader, () => ({ from: readKey(reader), to: readOptional(reader, readKey) }));
}

function writePredicate(out: ByteWriter, predicate: Predicate): void {
  out.text(predicate.op);
  if ('parts' in predicate) writeList(out, predicate.parts, writePredicate);
  else if ('part' in predicate) writePredicate(out, predicate.part);
  else writeValue(out, predicate.operand);
}

function readPredicate(reader: ByteReader, depth = 0): Predicate {
  if (depth > 10 * MAX_STORED_NESTING) throw new ShardwalkError('LIMIT', 'A predicate is nested too deeply.');
  const op = reader.text();
  if (op === 'and' || op === 'or') return { op, parts: readList(reader, () => readPredicate(reader, depth + 1)) };
  if (op === 'not') return { op, part: readPredicate(reader, depth + 1) };
  return { op: op as PredicateOperator, operand: readValue(reader) };
}

function writeConditions(out: ByteWriter, conditions: readonly StoredCondition[]): void {
  writeList(out, conditions, (_, { key, test, negated }) => {
    out.uint(key);
    writeOptional(out, test, writePredicate);
    out.byte(Number(negated === true));
  });
}

function readConditions(reader: ByteReader): StoredCondition[] {
  return readList(reader, () => ({
    key: reader.uint(),
    test: readOptional(reader, readPredicate),
    negated: reader.byte() === 1,
  }));
}

function writeFilter(out: ByteWriter, { row, payload, majors }: SliceFilter): void {
  writeOptional(out, row, writeConditions);
  writeOptional(out, payload, writeConditions);
  writeOptional(out, majors, writeNumbers);
}

function readFilter(reader: ByteReader): SliceFilter {
  return {
    row: readOptional(reader, readConditions),
    payload: readOptional(reader, readConditions),
    majors: readOptional(reader, readNumbers),
  };
}

function writeRequest(out: ByteWriter, { family, owners, spec, rowRanges }: SliceRequest): void {
  out.uint(family);
  writeNumbers(out, owners);
  out.byte(OUTPUTS.indexOf(spec.output));
  writeOptional(out, spec.ranges, writeRanges);
  writeOptional(out, spec.filter, writeFilter);
  // No row is that long, so such a limit is none.
  out.uint(spec.limit === undefined || spec.limit >= Number.MAX_SAFE_INTEGER ? 0 : Math.max(0, spec.limit) + 1);
  out.byte(Number(spec.fromEnd === true));
  writeList(out, rowRanges ?? [], (_, ranges) => writeOptional(out, ranges, writeRanges));
}

function readRequest(reader: ByteReader): SliceRequest & { acceptsWholeRows: boolean | undefined } {
  const family = reader.uint();
  const owners = readNumbers(reader);
  const output = OUTPUTS[reader.byte()];
  if (output === undefined) throw new ShardwalkError('INVALID', 'A read asks for an unknown kind of output.');
  const ranges = readOptional(reader, readRanges);
  const filter = readOptional(reader, readFilter);
  const limit = reader.uint() - 1;
  const spec: SliceSpec = {
    output,
    ranges,
    filter,
    limit: limit < 0 ? undefined : limit,
    fromEnd: reader.byte() === 1,
  };
  const rowRanges = readList(reader, () => readOptional(reader, readRanges));
  return { family, owners, spec, rowRanges: rowRanges.length > 0 ? rowRanges : undefined, acceptsWholeRows: undefined };
}

const writer = new ByteWriter();

function readFamilies(reader: ByteReader): number[] {
  return readList(reader, () => reader.uint());
}

export function encodeNodeRead(read: NodeRead): Uint8Array {
  const { position, wholeSmallRows, nextHopFamilies = [], secondHop, requests } = read;
  writer.length = 0;
  writer.byte(READ_FORMAT);
  writer.uint(position);
  writer.byte(Number(wholeSmallRows === true));
  writeNumbers(writer, nextHopFamilies);
  writeList(writer, requests, writeRequest);
  // These come last, and are only hints, so a node that does not know them still answers the read.
  for (const { acceptsWholeRows } of requests) writer.byte(Number(acceptsWholeRows === true));
  writeOptional(writer, secondHop, (out, { ranges, families }) => {
    writeRanges(out, ranges);
    writeNumbers(out, families);
  });
  return writer.finish();
}

export function decodeNodeRead(bytes: Uint8Array): NodeRead {
  const reader = new ByteReader(bytes);
  requireKnownFormat("A router's read", reader.byte(), READ_FORMAT);
  const position = reader.uint();
  const wholeSmallRows = reader.byte() === 1;
  const nextHopFamilies = readFamilies(reader);
  const requests = readList(reader, readRequest);
  if (reader.atEnd) return { position, wholeSmallRows, nextHopFamilies, requests };
  for (const request of requests) request.acceptsWholeRows = reader.byte() === 1 || undefined;
  const secondHop = readOptional(reader, () => ({ ranges: readRanges(reader), families: readFamilies(reader) }));
  return { position, wholeSmallRows, nextHopFamilies, requests, secondHop };
}
