import { messageOf, ShardwalkError } from '@shardwalk/core';
import Long from 'long';
import protobuf, { type Reader, type Writer } from 'protobufjs/minimal.js';

// The library looks for this module in a way that a bundle hides, and without it rounds 64-bit integers.
protobuf.util.Long = Long;
protobuf.configure();

/** A field's key is its number and its wire type. */
export const varint = (field: number): number => field << 3;
export const fixed64 = (field: number): number => (field << 3) | 1;
export const sized = (field: number): number => (field << 3) | 2;
export const fixed32 = (field: number): number => (field << 3) | 5;

export function newWriter(): Writer {
  return protobuf.Writer.create();
}

export function bufferFrom(writer: Writer): Buffer {
  return writer.finish() as Buffer;
}

/** Starts an embedded message, which `ldelim` ends. */
export function open(writer: Writer, field: number): Writer {
  return writer.uint32(sized(field)).fork();
}

/** Reads an embedded message's length, and gives where it ends. */
export function endOf(reader: Reader): number {
  const length = reader.uint32();
  if (reader.pos + length > reader.len) throw new RangeError('a field is longer than the message');
  return reader.pos + length;
}

/** `readField` takes the fields that it knows, and gives false for the others. */
export function readFields(reader: Reader, end: number, readField: (key: number) => unknown): void {
  while (reader.pos < end) {
    const key = reader.uint32();
    if (readField(key) === false) reader.skipType(key & 7);
  }
  if (reader.pos > end) throw new RangeError('a field is longer than its message');
}

export function readMessage(
  name: string,
  bytes: Uint8Array,
  readField: (reader: Reader, key: number) => unknown,
): void {
  const reader = protobuf.Reader.create(bytes);
  try {
    readFields(reader, reader.len, (key) => readField(reader, key));
  } catch (error) {
    if (error instanceof ShardwalkError) throw error;
    throw new ShardwalkError('INVALID', `The ${name} is not well formed: ${messageOf(error)}.`);
  }
}

/** The library's own reader cuts a string short where the message ends too early. */
export function readText(reader: Reader): string {
  const start = reader.pos;
  endOf(reader);
  reader.pos = start;
  return reader.string();
}
