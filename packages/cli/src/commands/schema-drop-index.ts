import { defineCommand } from '../frame/command.ts';
import { targetOptions, withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'NAME TARGET',
  args: { min: 1, max: 1 },
  options: targetOptions,
  examples: ['shardwalk schema drop-index bySku --data ./graph'],
  async run(invocation) {
    const [name] = invocation.args;
    const result = await withTarget(invocation, (target) => target.run('schema.drop-index', { name }));
    invocation.output.report(result, () => `Dropped index '${name}'.`);
  },
});
