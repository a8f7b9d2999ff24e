import { defineCommand } from '../frame/command.ts';
import { MOVES_GO_ON, moveInput, moveOptions, reportMoves } from '../frame/moves.ts';
import { withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'NODE... TARGET',
  details: `A node that is down can be drained too, if its partitions have other replicas. ${MOVES_GO_ON}`,
  args: { min: 1 },
  options: moveOptions,
  examples: ['shardwalk partition drain storage-4 --router localhost:8180'],
  async run(invocation) {
    const input = { nodes: [...invocation.args], ...moveInput(invocation.options) };
    reportMoves(invocation.output, await withTarget(invocation, (target) => target.run('partitions.drain', input)));
  },
});
