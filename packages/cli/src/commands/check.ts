import { ShardwalkError } from '@shardwalk/core';
import { defineCommand } from '../frame/command.ts';
import { printable } from '../frame/table.ts';
import { requireExistingGraph, targetOptions, withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'TARGET',
  details:
    'Reads one snapshot while the graph is in use. It verifies both halves of every edge, indexes and ids against the ' +
    "data, the schema's rules, and replicas against each other. It changes nothing, and fails if it finds a fault.",
  options: targetOptions,
  examples: ['shardwalk check --data ./graph', 'shardwalk check --router localhost:8180 --format json'],
  async run(invocation) {
    requireExistingGraph(invocation);
    const report = await withTarget(invocation, (target) => target.run('check', {}));
    invocation.output.report(report, ({ ok, vertices, edges, indexes, partitionsCompared, faults, unreadReplicas }) =>
      [
        ...faults,
        ...unreadReplicas,
        `Checked ${vertices} vertices, ${edges} edges, ${indexes} indexes and the replicas of ${partitionsCompared} partitions.`,
        ...(ok ? ['No faults.'] : []),
      ]
        .map(printable)
        .join('\n'),
    );
    if (!report.ok) throw new ShardwalkError('CORRUPT', `The check found faults: ${report.faultCount}.`);
  },
});
