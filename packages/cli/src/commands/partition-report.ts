import type { OperationResult } from '@shardwalk/router';
import { defineCommand } from '../frame/command.ts';
import { percentText, sizeText } from '../frame/sizes.ts';
import { formatTable } from '../frame/table.ts';
import { targetOptions, withTarget } from '../frame/target.ts';

function reportText(report: OperationResult<'partitions.report'>): string {
  const { balance, hotPartitions, hubs } = report;
  const times = (ratio: number): string => `${ratio.toFixed(2)}x`;
  return [
    formatTable(
      report.partitions.map(({ partition, vertices, edges, bytes, edgeCut, rowsRead, rowsWritten }) => ({
        partition,
        vertices,
        edges,
        size: sizeText(bytes),
        'edge cut': percentText(edgeCut),
        'rows read': rowsRead,
        'rows written': rowsWritten,
      })),
    ),
    formatTable(
      report.nodes.map(({ id, partitions, vertices, edges, bytes }) => ({
        node: id,
        partitions,
        vertices,
        edges,
        size: sizeText(bytes),
      })),
    ),
    [
      `Total           ${report.vertices} vertices, ${report.edges} edges, ${sizeText(report.bytes)}`,
      `Edge cut        ${percentText(report.edgeCut)} of the edges join two partitions`,
      `Largest / mean  ${times(balance.vertices)} in vertices, ${times(balance.edges)} in edges, ` +
        `${times(balance.bytes)} in size; nodes ${times(balance.nodeBytes)} in size`,
      `Hot partitions  ${hotPartitions.join(', ') || 'none'}`,
      `Hubs to cut     ${hubs.length === 0 ? 'none' : "these; give their labels 'partitioned: true' in the schema"}`,
    ].join('\n'),
    ...(hubs.length === 0 ? [] : [formatTable(hubs)]),
  ].join('\n\n');
}

export default defineCommand({
  usage: 'TARGET',
  details: 'It reads every edge once, on the storage nodes.',
  options: targetOptions,
  examples: ['shardwalk partition report --data graph'],
  async run(invocation) {
    invocation.output.report(await withTarget(invocation, (target) => target.run('partitions.report', {})), reportText);
  },
});
