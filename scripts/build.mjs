// Bundles the command into dist/. One bundle starts several times faster than hundreds of modules.
import { readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(`${root}/package.json`, 'utf8'));
rmSync(`${root}/dist`, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { shardwalk: 'packages/cli/src/shardwalk.ts', index: 'packages/cli/src/index.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // These hold native code, or read their own files.
  external: Object.keys(dependencies),
  // Bundled CommonJS dependencies still require Node's own modules.
  banner: {
    js: "import { createRequire as newRequire } from 'node:module'; const require = newRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
await build({
  absWorkingDir: `${root}/packages/console/web`,
  entryPoints: ['index.html', 'logo.svg', 'console.css', 'console.ts'],
  loader: { '.html': 'copy', '.svg': 'copy' },
  outdir: `${root}/dist/console`,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
});
