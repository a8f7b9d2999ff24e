import { defineCommand, UsageError } from '../frame/command.ts';
import { MOVES_GO_ON, moveInput, moveOptions, reportMoves } from '../frame/moves.ts';
import { withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'PARTITION --to NODE TARGET',
  details: `Moves one replica of a partition. ${MOVES_GO_ON}`,
  args: { min: 1, max: 1 },
  options: {
    to: { value: 'NODE', help: "The node that takes it, as 'cluster status' names it" },
    from: { value: 'NODE', help: 'The replica that gives it up (default: one that is down, or else the fullest)' },
    cancel: { help: 'Call off the move under way, in place of --to' },
    ...moveOptions,
  },
  examples: [
    'shardwalk partition move 7 --to storage-4 --router localhost:8180',
    'shardwalk partition move 7 --cancel --router localhost:8180',
  ],
  async run(invocation) {
    const { args, options, output } = invocation;
    if (!/^\d{1,9}$/.test(args[0])) throw new UsageError(`PARTITION must be a number, not '${args[0]}'.`);
    const partition = Number(args[0]);
    const { to, from, cancel } = options;
    if (cancel === (to !== undefined)) throw new UsageError('Give either --to NODE or --cancel.');
    if (cancel && options['dry-run']) throw new UsageError('--cancel has no dry run.');
    await withTarget(invocation, async (target) => {
      if (to === undefined) {
        const result = await target.run('partitions.cancel-move', { partition });
        output.report(result, ({ nodes }) => `Partition ${partition} stays on ${nodes.join(', ')}.`);
      } else reportMoves(output, await target.run('partitions.move', { partition, to, from, ...moveInput(options) }));
    });
  },
});
