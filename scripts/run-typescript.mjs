// Runs a TypeScript program of this workspace, which Node 20 cannot do by itself: run-typescript.mjs FILE [ARGUMENT...]
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const [entry] = process.argv.splice(2, 1);

// Inside node_modules, the bundle finds the native packages.
const cache = join(root, 'node_modules', '.cache');
mkdirSync(cache, { recursive: true });
const directory = mkdtempSync(join(cache, 'run-'));
process.on('exit', () => rmSync(directory, { recursive: true, force: true }));
await build({
  entryPoints: { program: entry },
  outdir: directory,
  outExtension: { '.js': '.mjs' },
  bundle: true,
  // In a single file, esbuild can leave a module that is also imported lazily uninitialised.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies),
  banner: {
    js: "import { createRequire as newRequire } from 'node:module'; const require = newRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
await import(pathToFileURL(join(directory, 'program.mjs')));
