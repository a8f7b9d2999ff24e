import { byteSize, integer, setting } from './declaration.ts';

export const limitSettings = {
  'query.timeout-ms': setting(
    integer(0, 2 ** 31 - 1),
    300_000,
    'request',
    'The longest that a query may run, unless its request gives a deadline. 0 means no limit.',
  ),
  'limits.query-bytes': setting(byteSize, 4 * 2 ** 20, 'process', 'The longest query text.'),
  'limits.request-bytes': setting(byteSize, 64 * 2 ** 20, 'process', 'The largest request, with its parameters.'),
  'limits.concurrent-queries': setting(integer(1), 1024, 'process', 'The most queries that one router runs at once.'),
  'limits.open-transactions': setting(integer(1), 1024, 'process', 'The most explicit transactions on one router.'),
  'limits.transaction-idle-ms': setting(
    integer(1, 2 ** 31 - 1),
    300_000,
    'process',
    'An explicit transaction that runs no statement for this long is rolled back.',
  ),
};
