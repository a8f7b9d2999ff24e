// Installs the workspace with the pinned pnpm, so that a fresh clone needs only Node and npm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const stamp = new URL('node_modules/.installed-lockfile', root);
const lockfileHash = createHash('sha256')
  .update(readFileSync(new URL('pnpm-lock.yaml', root)))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lockfileHash) {
  const { packageManager } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));
  const install = spawnSync(
    'npx',
    ['--yes', packageManager, 'install', '--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false'],
    // Standard output is kept for the results of whichever script asked for the set-up.
    { cwd: root, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' },
  );
  if (install.status !== 0) {
    console.error(`Installing the dependencies with ${packageManager} failed.`, install.error?.message ?? '');
    process.exit(1);
  }
  writeFileSync(stamp, lockfileHash);
}
