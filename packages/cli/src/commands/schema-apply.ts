import { defineCommand } from '../frame/command.ts';
import { readUserDocument } from '../frame/config.ts';
import { targetOptions, withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'FILE TARGET',
  details:
    'FILE is YAML or JSON. What it names is set, and the rest of the schema stays. Indexes are built and labels cut ' +
    'while the graph is in use. A rule that the existing data breaks is refused.',
  args: { min: 1, max: 1 },
  options: {
    ...targetOptions,
    prune: { help: 'Also remove the rules and indexes that FILE does not name' },
    'no-wait': { help: "Return at once, and leave the work to the router. 'schema show' reports on it" },
  },
  examples: [
    'shardwalk schema apply schema.yaml --data ./graph',
    'shardwalk schema apply schema.json --router localhost:8180 --prune',
  ],
  async run(invocation) {
    const { args, options, output } = invocation;
    const input = { schema: await readUserDocument(args[0]), prune: options.prune, wait: !options['no-wait'] };
    const schema = await withTarget(invocation, (target) => target.run('schema.apply', input));
    output.report(schema, ({ jobs }) =>
      jobs.length === 0 ? 'Applied the schema.' : `Applied the schema. Jobs under way: ${jobs.length}.`,
    );
  },
});
