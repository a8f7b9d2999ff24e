import { defineCommand } from '../frame/command.ts';
import { targetOptions, withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'ID... TARGET',
  details: 'For a vertex of a partitioned label, this is the home of its properties.',
  args: { min: 1 },
  options: targetOptions,
  examples: ['shardwalk partition locate 3 49 --data graph --format json'],
  async run(invocation) {
    const ids = [...invocation.args];
    invocation.output.report(await withTarget(invocation, (target) => target.run('partitions.locate', { ids })));
  },
});
