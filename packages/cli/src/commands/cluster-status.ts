import type { OperationResult } from '@shardwalk/router';
import { defineCommand } from '../frame/command.ts';
import { percentText, sizeText } from '../frame/sizes.ts';
import { formatTable, printable } from '../frame/table.ts';
import { targetOptions, withTarget } from '../frame/target.ts';

function statusText({
  health,
  log,
  replicas,
  storage,
  routers,
  partitions,
  moves,
}: OperationResult<'cluster.status'>): string {
  const inState = (state: string): string[] => {
    const found = partitions.filter((partition) => partition.state === state).map(({ partition }) => partition);
    return found.length === 0 ? [] : [`Partitions ${state}: ${found.join(', ')}`];
  };
  const summary = [
    `The cluster is ${health}: ${partitions.length} partitions with ${replicas} ${replicas === 1 ? 'replica' : 'replicas'}, at log position ${log.position}.`,
    ...(log.trouble === null ? [] : [log.trouble]),
    ...inState('unavailable'),
    ...inState('degraded'),
    ...storage.flatMap(({ id, trouble }) => (trouble === null ? [] : `${id}: ${trouble}`)),
  ];
  const tables = [
    storage.map(({ id, address, state, partitions: held, lag, diskBytes, pageCacheHitRate }) => ({
      'storage node': id,
      address,
      state,
      partitions: held,
      lag,
      disk: sizeText(diskBytes),
      'cache hits': percentText(pageCacheHitRate),
    })),
    routers.map(({ id, ...rest }) => ({ router: id, ...rest })),
    moves.map(({ partition, from, to, phase, obstacle, copiedBytes, totalBytes }) => ({
      'moving partition': partition,
      from,
      to,
      phase: obstacle === null ? phase : `${phase}: ${obstacle}`,
      copied: `${sizeText(copiedBytes)} of about ${sizeText(Math.max(copiedBytes, totalBytes))}`,
    })),
  ];
  return [summary.map(printable).join('\n'), ...tables.filter(({ length }) => length > 0).map(formatTable)].join(
    '\n\n',
  );
}

export default defineCommand({
  usage: 'TARGET',
  details: 'It answers even when nodes or the log are down, and then says so.',
  options: targetOptions,
  examples: ['shardwalk cluster status --router localhost:8180'],
  async run(invocation) {
    invocation.output.report(await withTarget(invocation, (target) => target.run('cluster.status', {})), statusText);
  },
});
