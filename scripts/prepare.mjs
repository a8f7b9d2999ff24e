// Builds the package when npm packs it or installs it from git. pnpm also calls this when it installs the workspace,
// which is a step of that very build, and so does each `npx shardwalk` in a checkout.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildTypes } from './build-types.mjs';

const { npm_config_user_agent: agent = '', npm_command: command } = process.env;
const unneeded =
  command === 'exec' ? existsSync('dist') : agent.startsWith('pnpm') && !/^(pack|publish)$/.test(command);
if (!unneeded) {
  execSync('npm run -s build', { stdio: ['ignore', 2, 2] });
  buildTypes(fileURLToPath(new URL('..', import.meta.url)));
}
