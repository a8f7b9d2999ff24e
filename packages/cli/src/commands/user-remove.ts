import { ShardwalkError } from '@shardwalk/core';
import { readUsers, writeUsers } from '@shardwalk/router/users';
import { defineCommand } from '../frame/command.ts';
import { usersFileOf, usersFileOptions } from '../frame/users-file.ts';

export default defineCommand({
  usage: 'NAME --file F',
  args: { min: 1, max: 1 },
  options: usersFileOptions,
  examples: ['shardwalk user remove ada --file users.json'],
  async run(invocation) {
    const [name] = invocation.args;
    const file = usersFileOf(invocation);
    const users = await readUsers(file);
    const kept = users.filter((user) => user.name !== name);
    if (kept.length === users.length) throw new ShardwalkError('NOT_FOUND', `${file} has no user '${name}'.`);
    await writeUsers(file, kept);
    invocation.output.report({ removed: name }, () => `Removed ${name} from ${file}.`);
  },
});
