import { byteSize, flag, setting, text } from './declaration.ts';

export const graphSettings = {
  'cluster.partition': setting(
    flag,
    false,
    'process',
    'Explicit partitioning: makes `transaction` the default placement.',
  ),
  'ids.placement': setting(
    text,
    'random',
    'request',
    'Where new vertices go: `random`, `transaction`, `neighbours`, `property:KEY`, or the path of a module.',
  ),
  'ids.placement-key': setting(text, '', 'request', 'The key to use when `ids.placement` is plain `property`.'),
  'ids.flush': setting(
    flag,
    true,
    'request',
    'Give a vertex its id when it is added. Off by default under placements that look at properties or edges.',
  ),
  'query.force-index': setting(flag, false, 'request', 'Refuse a look-up of vertices or edges that no index serves.'),
  'limits.value-bytes': setting(byteSize, 16 * 2 ** 20, 'process', 'The largest property value.'),
};
