import { importFiles } from '@shardwalk/cli/graph-files';
import { shardwalk } from '../support/command.ts';

/** Runs the command with JSON output. */
export async function runCommand(...args) {
  const { code, stdout, stderr } = await shardwalk([...args, '--format', 'json']);
  return { status: code, result: stdout === '' ? undefined : JSON.parse(stdout), stderr };
}

/** Accounts 1 to `count` in a ring, each with 100 to its name and `noteBytes` of ballast. */
export function importAccounts(database, count, noteBytes = 1) {
  const lines = (header, line) => [
    Buffer.from([header, ...Array.from({ length: count }, (_, at) => line(at + 1))].join('\n')),
  ];
  return importFiles(database, [
    {
      name: 'v.csv',
      bytes: lines('~id,~label,name,balance:int,note', (id) => `${id},account,n${id},100,${'x'.repeat(noteBytes)}`),
    },
    { name: 'e.csv', bytes: lines('~from,~to,~label', (id) => `${id},${(id % count) + 1},next`) },
  ]);
}

/** Repeats `step` until `stop`, which returns the numbers of the steps that succeeded and the others' errors. */
export function keepDoing(step) {
  const outcome = { done: [], errors: [] };
  let isStopped = false;
  const running = (async () => {
    for (let number = 0; !isStopped; number++) {
      try {
        await step(number);
        outcome.done.push(number);
      } catch (error) {
        outcome.errors.push(error);
      }
      // Leaves the processor to the servers.
      await new Promise((resolve) => setTimeout(resolve, 150));
    }
  })();
  return {
    outcome,
    async stop() {
      isStopped = true;
      await running;
      return outcome;
    },
  };
}
