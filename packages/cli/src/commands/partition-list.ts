import { defineCommand } from '../frame/command.ts';
import { sizeText } from '../frame/sizes.ts';
import { formatTable } from '../frame/table.ts';
import { targetOptions, withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'TARGET',
  options: targetOptions,
  examples: ['shardwalk partition list --router localhost:8180'],
  async run(invocation) {
    const partitions = await withTarget(invocation, (target) => target.run('partitions.list', {}));
    invocation.output.report(partitions, () =>
      formatTable(
        partitions.map(({ partition, nodes, state, diskBytes, movingTo }) => ({
          partition,
          nodes,
          state,
          disk: sizeText(diskBytes),
          ...(movingTo.length > 0 ? { 'moving to': movingTo } : {}),
        })),
      ),
    );
  },
});
