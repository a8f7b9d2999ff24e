import { LANGUAGES } from '@shardwalk/core';
import { defineCommand } from '../frame/command.ts';
import { targetOptions, withTarget } from '../frame/target.ts';
import { runPrompt } from '../shell/prompt.ts';

export default defineCommand({
  usage: 'TARGET',
  details: 'Type :help at the prompt. History is kept in ~/.shardwalk_history, or in the file SHARDWALK_HISTORY names.',
  options: {
    ...targetOptions,
    language: { value: 'NAME', choices: LANGUAGES, default: 'gremlin', help: 'The language to start in' },
  },
  examples: ['shardwalk shell --data ./graph', 'shardwalk shell --router localhost:8180 --user ada --language gsql'],
  run: (invocation) =>
    withTarget(invocation, (target) =>
      runPrompt(target, invocation.output, invocation.options.language, invocation.signal),
    ),
});
