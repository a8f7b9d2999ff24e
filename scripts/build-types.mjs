// Writes the package's type declarations into dist/types: those of packages/cli/src/index.ts and what they mention.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';

const ENTRY = 'cli/src/index.ts';
const NAMED_LIST = /^(import|export)( type)? \{([^}]*)\} from '([^']+)';$/gm;

export function buildTypes(root) {
  const emitted = mkdtempSync(join(tmpdir(), 'shardwalk-types-'));
  const declarationOf = (file) => file.replace(/\.ts$/, '.d.ts');
  const read = (file) => readFileSync(join(emitted, 'packages', declarationOf(file)), 'utf8');

  function resolve(from, specifier) {
    if (specifier.startsWith('.')) return posix.join(posix.dirname(from), specifier);
    const [scope, name, ...subpath] = specifier.split('/');
    if (scope !== '@shardwalk')
      throw new Error(`The public types of ${from} depend on ${specifier}, which users lack.`);
    const { exports } = JSON.parse(readFileSync(join(root, 'packages', name, 'package.json'), 'utf8'));
    return posix.join(name, exports[['.', ...subpath].join('/')]);
  }

  // Looking through a package's index keeps its internals out.
  function homeOf(name, file) {
    const text = read(file);
    if (new RegExp(`^export (declare )?(abstract )?\\w+ ${name}\\b`, 'm').test(text)) return file;
    const sources = [...text.matchAll(/^export \* from '(.+)';$/gm)].map(([, source]) => resolve(file, source));
    return sources.map((source) => homeOf(name, source)).find(Boolean);
  }

  try {
    const compiler = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
    const options = ['--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly', '--rootDir', '.'];
    // Some internal files cannot be declared, which fails the compiler. A public one that is missing fails below.
    spawnSync(process.execPath, [compiler, ...options, '--outDir', emitted], { cwd: root });
    const files = new Set([ENTRY]);
    for (const file of files) {
      const text = read(file).replace(NAMED_LIST, (_, verb, type = '', names, specifier) => {
        const listed = names
          .split(',')
          .map((name) => name.trim())
          .filter(Boolean);
        const lines = listed.map((name) => {
          const home = homeOf(name.replace(/^type | as .*/g, ''), resolve(file, specifier));
          if (home === undefined) throw new Error(`Cannot find where ${name}, which ${file} uses, is declared.`);
          files.add(home);
          return `${verb}${type} { ${name} } from './${posix.relative(posix.dirname(file), home).replace(/ts$/, 'js')}';`;
        });
        return lines.join('\n');
      });
      const path = join(root, 'dist/types', declarationOf(file));
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
