import { byteSize, flag, integer, oneOf, setting, text } from './declaration.ts';

export const querySettings = {
  'query.batch.enabled': setting(flag, true, 'request', 'Read many vertices in each storage round.'),
  'query.batch.limited': setting(flag, true, 'request', 'Bound each batch by `query.batch.limited-size`.'),
  'query.batch.limited-size': setting(integer(1), 2500, 'request', 'The most traversers in one batch.'),
  'query.batch.next-hop': setting(
    flag,
    true,
    'request',
    'Let a storage node also send the rows that the next steps will read, as far as it holds them. Needs a cache.',
  ),
  'query.batch.repeat-step-mode': setting(
    oneOf('closest_repeat_parent', 'all_repeat_parents', 'starts_only_of_all_repeat_parents'),
    'all_repeat_parents',
    'request',
    'Accepted without effect: every `repeat` runs a level at a time, however it is nested.',
  ),
  'query.batch.has-step-mode': setting(
    oneOf(
      'all_properties',
      'required_properties_only',
      'required_and_next_properties',
      'required_and_next_properties_or_all',
      'none',
    ),
    'required_and_next_properties',
    'request',
    'What `has` fetches for a batch. `none` reads one vertex at a time.',
  ),
  'query.batch.properties-mode': setting(
    oneOf('all_properties', 'required_properties_only', 'none'),
    'required_properties_only',
    'request',
    'What `values`, `properties` and the map steps fetch for a batch. `none` reads one vertex at a time.',
  ),
  'query.batch.label-step-mode': setting(
    oneOf('all', 'none'),
    'all',
    'request',
    'Whether `label` reads a batch (`all`) or one vertex (`none`) at a time.',
  ),
  'query.batch.drop-step-mode': setting(
    oneOf('all', 'none'),
    'all',
    'request',
    'Whether `drop` removes a batch (`all`) or one element (`none`) at a time.',
  ),
  'query.fast-property': setting(flag, false, 'request', "Fetch all of a vertex's properties when one is asked for."),
  'query.memory-budget': setting(byteSize, 256 * 1024 ** 2, 'request', 'The memory that one query may hold.'),
  'query.spill-directory': setting(
    text,
    '',
    'process',
    "Where queries spill. The default is the system's temporary one.",
  ),
  'query.spill-limit': setting(byteSize, 16 * 1024 ** 3, 'process', 'The most that one query may spill to disk.'),
};
