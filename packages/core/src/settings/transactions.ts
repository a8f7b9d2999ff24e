import { flag, fractionOrByteSize, integer, setting } from './declaration.ts';

export const transactionSettings = {
  'tx.max-staleness-ms': setting(
    integer(0),
    0,
    'request',
    "How old a snapshot may be. Above 0, a router that confirmed the log's tail this recently does not ask again.",
  ),
  'tx.max-attempts': setting(integer(1, 1000), 20, 'request', 'How often a statement is tried when it conflicts.'),
  'tx.max-write-size': setting(
    fractionOrByteSize,
    0.4,
    'process',
    "The most memory for one transaction's changes, in bytes or as a fraction of the heap limit.",
  ),
  'tx.fence-wait-ms': setting(
    integer(1, 2 ** 31 - 1),
    600_000,
    'request',
    'How long a commit waits for an import or another fenced transaction.',
  ),
  'tx.fence-life-ms': setting(
    integer(100, 2 ** 31 - 1),
    6000,
    'process',
    'How long the fence of a router that has gone silent holds other commits back.',
  ),
  'tx.unavailable-timeout-ms': setting(
    integer(1, 2 ** 31 - 1),
    15_000,
    'process',
    'How long a router waits for the log, or for any replica of a partition, before a request fails.',
  ),
  'tx.failover-ms': setting(
    integer(1, 2 ** 31 - 1),
    1000,
    'process',
    'How long a router waits for a storage node before it also asks another replica.',
  ),
  'tx.abandoned-after-ms': setting(
    integer(100, 2 ** 31 - 1),
    120_000,
    'process',
    'How long the staged changes of a router that has gone silent are kept.',
  ),
  'cluster.start-timeout-ms': setting(
    integer(1),
    300_000,
    'process',
    'How long a starting router waits for the log and for storage nodes.',
  ),
  'log.trim-interval-ms': setting(
    integer(10, 2 ** 31 - 1),
    5000,
    'process',
    'How often a router trims the log and collects stages.',
  ),
  'log.hold-ms': setting(
    integer(0),
    600_000,
    'process',
    'How long the log keeps records for a node or router that makes no progress.',
  ),
};

export const cacheSettings = {
  'cache.tx-cache-size': setting(
    integer(0),
    20_000,
    'request',
    "The most vertices in a transaction's cache. Its index cache holds half this weight.",
  ),
  'cache.tx-refresh': setting(flag, false, 'request', "Empty the transaction's caches before this statement."),
  'cache.db-cache': setting(flag, true, 'request', 'Share cached rows between transactions.'),
  'cache.db-cache-time': setting(
    integer(0),
    0,
    'process',
    'The most milliseconds that a row stays in the shared cache. 0 sets no limit.',
  ),
  'cache.db-cache-size': setting(
    fractionOrByteSize,
    0.1,
    'process',
    'The size of the shared cache, in bytes or as a fraction of the heap limit.',
  ),
  'cache.db-cache-clean-wait': setting(
    integer(0),
    0,
    'process',
    'The milliseconds for which a changed row stays out of the shared cache.',
  ),
};
