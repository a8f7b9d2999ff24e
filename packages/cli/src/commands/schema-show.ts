import { stringify } from 'yaml';
import { defineCommand } from '../frame/command.ts';
import { targetOptions, withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'TARGET',
  details: "Prints YAML that 'schema apply' takes, with any work on existing data that is under way or has failed.",
  options: targetOptions,
  examples: ['shardwalk schema show --data ./graph', 'shardwalk schema show --router localhost:8180 --format json'],
  async run(invocation) {
    const schema = await withTarget(invocation, (target) => target.run('schema.show', {}));
    invocation.output.report(schema, ({ jobs, ...rules }) => stringify(jobs.length === 0 ? rules : schema).trimEnd());
  },
});
