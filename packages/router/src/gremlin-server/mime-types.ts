import { graphBinary } from './graphbinary.ts';
import { graphson } from './graphson.ts';
import type { Serializer } from './serializer.ts';

export const DEFAULT_SERIALIZER = graphson('application/vnd.gremlin-v3.0+json', false);

/** Without types, GraphSON 1 and 3 are the same. */
const SERIALIZERS = new Map(
  [
    graphBinary,
    DEFAULT_SERIALIZER,
    graphson('application/json', false),
    graphson('application/vnd.gremlin-v3.0+json;types=false', true),
    graphson('application/vnd.gremlin-v1.0+json;types=false', true),
  ].map((serializer) => [serializer.mimeType, serializer]),
);

export function serializerFor(mimeType: string): Serializer | undefined {
  return SERIALIZERS.get(mimeType);
}

export function unknownFormatMessage(mimeType: string): string {
  return `The format '${mimeType.slice(0, 100)}' is not supported. Use one of: ${[...SERIALIZERS.keys()].join(', ')}.`;
}

/** A binary message starts with the length and the text of its MIME type, unless it is bare JSON. */
export function readPrefix(bytes: Buffer): { readonly mimeType: string; readonly offset: number } {
  if (bytes.length === 0 || bytes[0] === 0x7b) return { mimeType: DEFAULT_SERIALIZER.mimeType, offset: 0 };
  return { mimeType: bytes.toString('latin1', 1, 1 + bytes[0]), offset: 1 + bytes[0] };
}
