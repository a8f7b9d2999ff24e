import { existsSync } from 'node:fs';
import { ROLES } from '@shardwalk/core';
import { hashPassword, readUsers, USER_NAME, writeUsers } from '@shardwalk/router/users';
import { defineCommand, UsageError } from '../frame/command.ts';
import { readPassword } from '../frame/password.ts';
import { usersFileOf, usersFileOptions } from '../frame/users-file.ts';

export default defineCommand({
  usage: 'NAME --role ROLE --file F',
  details:
    'The password comes from SHARDWALK_PASSWORD or a prompt, and only its hash is kept. A user of that name is replaced. Running routers see the change within a second.',
  args: { min: 1, max: 1 },
  options: {
    role: { value: 'ROLE', choices: ROLES, required: true, help: 'What the user may do' },
    ...usersFileOptions,
  },
  examples: ['shardwalk user add ada --role writer --file users.json'],
  async run(invocation) {
    const [name] = invocation.args;
    const { role } = invocation.options;
    if (!USER_NAME.test(name)) throw new UsageError('A name has 1 to 128 characters, and no spaces or colons.');
    const file = usersFileOf(invocation);
    const password = await readPassword(`New password for ${name}: `);
    if (password === '') throw new UsageError('The password is empty.');
    const user = { name, role, ...(await hashPassword(password)) };
    const others = existsSync(file) ? (await readUsers(file)).filter((other) => other.name !== name) : [];
    await writeUsers(file, [...others, user]);
    invocation.output.report({ name, role }, () => `${name} has the ${role} role in ${file}.`);
  },
});
