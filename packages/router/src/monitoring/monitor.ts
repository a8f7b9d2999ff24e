import type { ShardwalkError } from '@shardwalk/core';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { QueryRun } from '../queries/request.ts';
import type { RunningRequest } from '../queries/running.ts';
import type { QueryObserver, Router } from '../router.ts';
import type { Logger } from './logger.ts';

const DURATION_BUCKETS_SECONDS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.25, 1, 2.5, 10, 60];

/** A router's Prometheus metrics and its log of queries. */
export class Monitor implements QueryObserver {
  readonly registry = new Registry();
  private readonly registers = [this.registry];
  private readonly totals = { storageRounds: 0, storageRequests: 0, pagesRead: 0, retries: 0, slowQueries: 0 };
  private readonly queries = new Counter({
    name: 'shardwalk_queries_total',
    help: 'Queries that have ended, by language and by OK or error code.',
    labelNames: ['language', 'outcome'],
    registers: this.registers,
  });
  private readonly durations = new Histogram({
    name: 'shardwalk_query_duration_seconds',
    help: "From a query's admission to its last result.",
    labelNames: ['language'],
    buckets: DURATION_BUCKETS_SECONDS,
    registers: this.registers,
  });

  constructor(
    private readonly router: Router,
    private readonly logger: Logger,
  ) {
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 100 });
    const { totals } = this;
    const status = () => router.rows.status();
    const caches = (count: 'hits' | 'misses') =>
      Object.fromEntries(Object.entries(status().caches).map(([cache, counts]) => [cache, counts[count]]));

    this.gauge('ready', '1 while the router can serve.', () => Number(router.whyNotReady() === undefined));
    this.gauge('running_queries', 'Queries and operations under way.', () => router.running.size);
    this.gauge('open_transactions', 'Explicit transactions.', () => router.transactions.size);
    this.gauge('log_position', 'The last log position that this router has applied.', () => status().position);
    this.gauge('cache_bytes', 'The size of the shared cache.', () => status().caches.database.bytes);
    this.gauge('cache_budget_bytes', 'Its limit.', () => status().caches.database.budgetBytes);
    this.counter('slow_queries', 'Queries that reached logging.slow-query-ms.', () => totals.slowQueries);
    this.counter('query_retries', 'Times that a query was run again.', () => totals.retries);
    this.counter('storage_rounds', 'Times that a query waited for storage.', () => totals.storageRounds);
    this.counter('storage_requests', 'Requests that queries sent to storage nodes.', () => totals.storageRequests);
    this.counter('pages_read', 'Pages that storage nodes read for queries.', () => totals.pagesRead);
    this.counter('commits', 'Transactions that committed writes.', () => status().commits);
    this.counter('conflicts', 'Commits that were refused for a conflict.', () => status().conflicts);
    this.counter('log_appends', 'Appends to the log that landed.', () => status().appends);
    this.counter('log_lost_appends', 'Appends that lost the race to another router.', () => status().lostAppends);
    this.counter('failovers', 'Reads that went on to another replica.', () => status().failovers);
    this.counter('cache_evictions', 'Rows evicted from the shared cache.', () => status().caches.database.evictions);
    this.counter('cache_hits', 'Rows found in a cache.', () => caches('hits'), 'cache');
    this.counter('cache_misses', 'Rows not found in a cache.', () => caches('misses'), 'cache');
  }

  queryEnded(request: RunningRequest, run: QueryRun, failure: ShardwalkError | undefined): void {
    const { stats } = run.summary();
    const { kind: language } = request;
    const outcome = failure?.code ?? 'OK';
    this.queries.inc({ language, outcome });
    this.durations.observe({ language }, stats.elapsedMs / 1000);
    this.totals.storageRounds += stats.storageRounds;
    this.totals.storageRequests += stats.storageRequests;
    this.totals.pagesRead += stats.pagesRead;
    this.totals.retries += stats.retries;

    const slow = stats.elapsedMs >= this.router.settings.get('logging.slow-query-ms');
    if (slow) this.totals.slowQueries++;
    const ours = outcome === 'INTERNAL' || outcome === 'IO' || outcome === 'CORRUPT';
    const level = ours ? 'error' : slow ? 'warn' : 'debug';
    if (!this.logger.isLevelEnabled(level)) return;
    const fields = { id: request.id, user: request.caller.name, language, query: request.text, outcome, ...stats };
    if (ours) this.logger.error({ ...fields, err: failure }, 'query failed');
    else this.logger[level](fields, slow ? 'slow query' : 'query');
  }

  private gauge(name: string, help: string, read: () => number): void {
    new Gauge({
      name: `shardwalk_${name}`,
      help,
      registers: this.registers,
      collect() {
        this.set(read());
      },
    });
  }

  /** For a count that is kept elsewhere, and is read at each scrape. */
  private counter(name: string, help: string, read: () => number | Record<string, number>, label = ''): void {
    new Counter({
      name: `shardwalk_${name}_total`,
      help,
      labelNames: label ? [label] : [],
      registers: this.registers,
      collect() {
        this.reset();
        const counts = read();
        if (typeof counts === 'number') this.inc(counts);
        else for (const [value, count] of Object.entries(counts)) this.inc({ [label]: value }, count);
      },
    });
  }
}
