import { byteSize, flag, integer, setting, text } from './declaration.ts';

export const gremlinServerSettings = {
  'gremlin-server.traversal-sources': setting(
    text,
    'g',
    'process',
    'The names, separated by commas, under which TinkerPop drivers may ask for the graph.',
  ),
  'gremlin-server.batch-size': setting(
    integer(1),
    1000,
    'process',
    'The most results in one partial response, unless the request gives `batchSize`.',
  ),
  'gremlin-server.python-ids-as-text': setting(
    flag,
    true,
    'process',
    'Send generated vertex ids as strings to the Python driver over GraphBinary, since it cannot send them back as numbers.',
  ),
  'gremlin-server.stall-ms': setting(
    integer(1, 2 ** 31 - 1),
    60_000,
    'process',
    'A driver that reads none of its waiting results for this long is disconnected.',
  ),
  'gremlin-server.http-response-bytes': setting(
    byteSize,
    128 * 2 ** 20,
    'process',
    'The largest answer over HTTP, which is sent whole.',
  ),
};
