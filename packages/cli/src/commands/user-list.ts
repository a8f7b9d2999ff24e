import { readUsers } from '@shardwalk/router/users';
import { defineCommand } from '../frame/command.ts';
import { usersFileOf, usersFileOptions } from '../frame/users-file.ts';

export default defineCommand({
  usage: '--file F',
  options: usersFileOptions,
  examples: ['shardwalk user list --file users.json'],
  async run(invocation) {
    const users = await readUsers(usersFileOf(invocation));
    invocation.output.report(users.map(({ name, role }) => ({ name, role })));
  },
});
