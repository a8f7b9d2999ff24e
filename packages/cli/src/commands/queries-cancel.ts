import { defineCommand, UsageError } from '../frame/command.ts';
import { targetOptions, withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'ID TARGET',
  details: "ID comes from 'queries list' on the same router.",
  args: { min: 1, max: 1 },
  options: targetOptions,
  examples: ['shardwalk queries cancel 42 --router localhost:8180'],
  async run(invocation) {
    const [id] = invocation.args;
    if (!/^\d+$/.test(id)) throw new UsageError(`ID must be a number, not '${id}'.`);
    const result = await withTarget(invocation, (target) => target.run('queries.cancel', { id: Number(id) }));
    invocation.output.report(result, () => `Cancelled query ${id}.`);
  },
});
