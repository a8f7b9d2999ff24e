import { parseUuid, ShardwalkError, Uuid, type Value, ValueMap } from '@shardwalk/core';
import {
  GraphsonWriter,
  isJsonObject,
  isProfile,
  type JsonObject,
  namedEntries,
  parseJson,
  readGraphson,
  readGraphsonArgument,
  type WriteOptions,
} from '@shardwalk/formats';
import type { ResponseStatus } from './messages.ts';
import {
  carriesResults,
  MAX_REQUEST_VALUES,
  type ResponseBuilder,
  type ResultOptions,
  type Serializer,
  unreadable,
} from './serializer.ts';

const NO_ENTRIES = new ValueMap();

class JsonResponses implements ResponseBuilder {
  count = 0;
  private results = '';

  constructor(
    private readonly requestId: Uuid | undefined,
    private readonly options: ResultOptions,
    private readonly writer: GraphsonWriter,
  ) {}

  /** Near enough: it counts characters. */
  get sizeBytes(): number {
    return this.results.length;
  }

  add(value: Value, bulk: number): void {
    const { writer, options } = this;
    let json = options.profiled && isProfile(value) ? writer.profile(value) : writer.write(value);
    if (options.asTraversers)
      json = writer.typed('g:Traverser', `{"bulk":${writer.write(BigInt(bulk))},"value":${json}}`);
    this.results += this.count++ === 0 ? json : `,${json}`;
  }

  finish(status: ResponseStatus): string {
    const { writer } = this;
    const data = carriesResults(status) ? writer.typed('g:List', `[${this.results}]`) : 'null';
    const attributes = writer.write(status.attributes ?? NO_ENTRIES);
    this.results = '';
    this.count = 0;
    return (
      `{"requestId":${writer.write(this.requestId?.text ?? null)},` +
      `"status":{"message":${writer.write(status.message ?? '')},"code":${status.code},"attributes":${attributes}},` +
      `"result":{"data":${data},"meta":${writer.write(NO_ENTRIES)}}}`
    );
  }
}

export function jsonObjectOf(bytes: Buffer, offset = 0, maxValues = MAX_REQUEST_VALUES): JsonObject {
  const json = parseJson(bytes.toString('utf8', offset), maxValues);
  if (!isJsonObject(json)) throw new ShardwalkError('INVALID', 'It is not a JSON object.');
  return json;
}

function requestIdOf(message: JsonObject): Uuid {
  const given = readGraphson(message.get('requestId') ?? null);
  const id = typeof given === 'string' ? parseUuid(given) : given;
  if (!(id instanceof Uuid)) throw new ShardwalkError('INVALID', 'Its requestId is not a UUID.');
  return id;
}

export function graphson(mimeType: string, untyped: boolean): Serializer {
  // A writer holds no state and is slow to make, and most requests want the same one as the last.
  let last = { options: {} as WriteOptions, writer: new GraphsonWriter({ untyped }) };
  return {
    mimeType,

    readRequest(bytes, offset, maxValues) {
      let id: Uuid | undefined;
      try {
        const message = jsonObjectOf(bytes, offset, maxValues);
        id = requestIdOf(message);
        const [op, processor] = [message.get('op'), message.get('processor') ?? ''];
        if (typeof op !== 'string' || typeof processor !== 'string') {
          throw new ShardwalkError('INVALID', 'Its op and processor must be strings.');
        }
        return { id, op, processor, args: namedEntries(readGraphsonArgument(message.get('args') ?? null)) };
      } catch (error) {
        throw unreadable(error, id);
      }
    },

    respond(requestId, options) {
      const { lacks, referencesOnly } = options;
      if (lacks !== last.options.lacks || referencesOnly !== last.options.referencesOnly) {
        last = { options, writer: new GraphsonWriter({ lacks, referencesOnly, untyped }) };
      }
      return new JsonResponses(requestId, options, last.writer);
    },
  };
}
