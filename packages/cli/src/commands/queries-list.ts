import { defineCommand } from '../frame/command.ts';
import { targetOptions, withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'TARGET',
  details: "An admin sees everyone's queries, and other users their own.",
  options: targetOptions,
  examples: ['shardwalk queries list --router localhost:8180'],
  run: (invocation) =>
    withTarget(invocation, async (target) => invocation.output.report(await target.run('queries.list', {}))),
});
