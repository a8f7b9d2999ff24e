import { type ByteWriter, ShardwalkError, type Uuid, type Value, ValueMap } from '@shardwalk/core';
import { ABSENT, GraphBinaryReader, GraphBinaryWriter, isProfile, PRESENT, TypeCode } from '@shardwalk/formats';
import type { ResponseStatus } from './messages.ts';
import {
  carriesResults,
  MAX_REQUEST_VALUES,
  type ResponseBuilder,
  type ResultOptions,
  type Serializer,
  unreadable,
} from './serializer.ts';

const VERSION = 0x81;
const NO_ENTRIES = new ValueMap();
const MAX_SPARE_BYTES = 256 * 1024;

/** Most responses are built without a pause, so one spare buffer saves most allocations. */
let spare: ByteWriter | undefined;
const head = new GraphBinaryWriter();

class BinaryResponses implements ResponseBuilder {
  count = 0;
  private results: GraphBinaryWriter | undefined;

  constructor(
    private readonly requestId: Uuid | undefined,
    private readonly options: ResultOptions,
  ) {}

  get sizeBytes(): number {
    return this.results?.bytes.length ?? 0;
  }

  add(value: Value, bulk: number): void {
    if (this.results === undefined) {
      this.results = new GraphBinaryWriter(this.options, spare);
      spare = undefined;
    }
    if (this.options.asTraversers) this.results.type(TypeCode.Traverser).int(0).int(bulk);
    if (this.options.profiled && isProfile(value)) this.results.profile(value);
    else this.results.value(value);
    this.count++;
  }

  finish(status: ResponseStatus): Uint8Array {
    const withResults = carriesResults(status);
    head.bytes.length = 0;
    head.byte(VERSION);
    if (this.requestId === undefined) head.byte(ABSENT);
    else head.byte(PRESENT).uuid(this.requestId);
    head
      .int(status.code)
      .byte(PRESENT)
      .string(status.message ?? '')
      .map(status.attributes ?? NO_ENTRIES)
      .map(NO_ENTRIES);
    if (withResults) head.type(TypeCode.List).int(this.count);
    else head.value(null);

    const body = this.results?.bytes;
    const message = Buffer.allocUnsafe(head.bytes.length + (withResults ? this.sizeBytes : 0));
    message.set(head.bytes.buffer.subarray(0, head.bytes.length));
    if (body !== undefined) {
      if (withResults) message.set(body.buffer.subarray(0, body.length), head.bytes.length);
      body.length = 0;
      if (body.buffer.length <= MAX_SPARE_BYTES) spare = body;
    }
    this.results = undefined;
    this.count = 0;
    return message;
  }
}

export const graphBinary: Serializer = {
  mimeType: 'application/vnd.graphbinary-v1.0',

  readRequest(bytes, offset, maxValues = MAX_REQUEST_VALUES) {
    const reader = new GraphBinaryReader(bytes, offset, maxValues);
    let id: Uuid | undefined;
    try {
      if (reader.byte() !== VERSION) throw new ShardwalkError('INVALID', 'It is not GraphBinary 1.0.');
      id = reader.uuid();
      return { id, op: reader.string(), processor: reader.string(), args: reader.namedMap() };
    } catch (error) {
      throw unreadable(error, id);
    }
  },

  respond: (requestId, options) => new BinaryResponses(requestId, options),
};
