import {
  FIRST_GENERATED_ID,
  handleOfGeneratedId,
  NO_VERTEX,
  partitionOf,
  type Settings,
  slotOf,
} from '@shardwalk/core';
import type { OptionalType, WriteOptions } from '@shardwalk/formats';

const LACKING_BY_LANGUAGE = new Map<string, readonly OptionalType[]>([
  ['javascript', ['bigdecimal', 'char', 'duration', 'tree', 'graph', 'metrics']],
  ['python', ['tree', 'graph']],
  ['.net', ['tree', 'graph', 'metrics']],
  ['go', ['char', 'tree', 'graph']],
]);

/** More vertices than any graph has had. It keeps all but one in 4,000 of other 53-bit numbers from passing as ids. */
const LIKELY_SLOTS = 2 ** 36;

function isLikelyVertexId(value: bigint, partitionCount: number): boolean {
  const handle = value < FIRST_GENERATED_ID ? NO_VERTEX : handleOfGeneratedId(String(value));
  return handle !== NO_VERTEX && partitionOf(handle) < partitionCount && slotOf(handle) < LIKELY_SLOTS;
}

/**
 * What a driver needs written differently, going by its `User-Agent`. Some crash or hang on a type that they have no
 * reader for, so they get a stand-in. Before 3.8, Gremlin's date was `Date`.
 */
export function driverOptions(userAgent: string | undefined, settings: Settings): WriteOptions {
  const [, name = '', version = ''] = /Gremlin[-.](\.?[a-z]+)\.v?([\d.]*)/i.exec(userAgent ?? '') ?? [];
  const language = name.toLowerCase();
  const lacks = new Set(LACKING_BY_LANGUAGE.get(language));
  if (/^3\.[0-7]\./.test(version)) lacks.add('offsetDateTime');
  if (language !== 'python') return { lacks };
  if (/^3\.(?:[0-6]\.|7\.[0-3]$)/.test(version)) lacks.add('bigdecimal');
  if (!settings.get('gremlin-server.python-ids-as-text')) return { lacks };
  // The Python driver reads a long as an int, and then cannot write it back. An id's text finds the same vertex.
  const partitionCount = settings.get('cluster.max-partitions');
  return { lacks, isLongAsText: (value) => isLikelyVertexId(value, partitionCount) };
}
