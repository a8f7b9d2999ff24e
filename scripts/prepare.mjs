// Builds the package when npm packs it or installs it from git. pnpm also calls this when it installs the workspace,
// which is a step of that very build.
import { execSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildTypes } from './build-types.mjs';

const { npm_config_user_agent: agent = '', npm_command: command } = process.env;
if (!agent.startsWith('pnpm') || command === 'pack' || command === 'publish') {
  execSync('npm run -s build', { stdio: ['ignore', 2, 2] });
  buildTypes(fileURLToPath(new URL('..', import.meta.url)));
}
