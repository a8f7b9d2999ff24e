import { defineCommand } from '../frame/command.ts';
import { MOVES_GO_ON, moveInput, moveOptions, reportMoves } from '../frame/moves.ts';
import { withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'TARGET',
  details: `Evens out the partitions over the live nodes with few moves, which replace any under way. ${MOVES_GO_ON}`,
  options: {
    replicas: { value: 'N', integer: { min: 1, max: 9 }, help: 'Change the number of replicas of each partition' },
    include: { value: 'NODE', multiple: true, help: 'Use a drained node again' },
    ...moveOptions,
  },
  examples: [
    'shardwalk partition rebalance --dry-run --router localhost:8180',
    'shardwalk partition rebalance --replicas 3 --router localhost:8180',
  ],
  async run(invocation) {
    const { options, output } = invocation;
    const input = { replicas: options.replicas, include: options.include, ...moveInput(options) };
    reportMoves(output, await withTarget(invocation, (target) => target.run('partitions.rebalance', input)));
  },
});
