import { messageOf, toShardwalkError, type Uuid, type Value } from '@shardwalk/core';
import type { WriteOptions } from '@shardwalk/formats';
import { ProtocolError, type RequestMessage, type ResponseStatus, StatusCode } from './messages.ts';

/** A value of a few bytes takes a few hundred in memory, so the size of a request is not bound enough. */
export const MAX_REQUEST_VALUES = 2_000_000;

export interface ResultOptions extends WriteOptions {
  /** Bytecode is answered with traversers, and scripts with bare values. */
  readonly asTraversers?: boolean;
  /** Whether the query asked for `profile()`, whose map then travels as metrics. */
  readonly profiled?: boolean;
}

/** Builds the responses to one request, one after another. */
export interface ResponseBuilder {
  readonly count: number;
  readonly sizeBytes: number;
  add(value: Value, bulk: number): void;
  /** Gives a message with the results added since the last one. An error status leaves them out. */
  finish(status: ResponseStatus): Uint8Array | string;
}

export interface Serializer {
  readonly mimeType: string;
  readRequest(bytes: Buffer, offset: number, maxValues?: number): RequestMessage;
  respond(requestId: Uuid | undefined, options: ResultOptions): ResponseBuilder;
}

export function unreadable(error: unknown, requestId: Uuid | undefined): ProtocolError {
  const message = `The request cannot be read: ${messageOf(error)}`;
  return new ProtocolError(StatusCode.unreadableRequest, message, requestId, toShardwalkError(error).code);
}

export function carriesResults({ code }: ResponseStatus): boolean {
  return code === StatusCode.success || code === StatusCode.partialContent;
}
