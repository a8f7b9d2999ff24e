import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CHECKOUT } from '../harness/graphs.ts';

const CACHE = join(CHECKOUT, 'node_modules', '.cache', 'peers');
/** Standard output is kept for the results. */
const TO_STANDARD_ERROR = ['ignore', 2, 2] as const;

/** The jars that bench/NAME/pom.xml lists, which Maven fetches once. */
export function classPath(name: 'janusgraph' | 'cassandra'): string {
  const listing = join(CACHE, `${name}.txt`);
  if (!existsSync(listing) || !readFileSync(listing, 'utf8').split(delimiter).every(existsSync)) {
    mkdirSync(CACHE, { recursive: true });
    const goal = ['dependency:build-classpath', `-Dmdep.outputFile=${listing}`];
    execFileSync('mvn', ['-q', '-B', '-f', join(CHECKOUT, 'bench', name, 'pom.xml'), ...goal], {
      stdio: [...TO_STANDARD_ERROR],
    });
  }
  return readFileSync(listing, 'utf8');
}

/** The directory of Kuzu's package, which npm fetches once. It is 500 MB, so the workspace does not depend on it. */
export function kuzuPackage(): string {
  const directory = join(CACHE, 'kuzu', 'node_modules', 'kuzu');
  if (!existsSync(join(directory, 'kuzujs.node'))) {
    const stdio = [...TO_STANDARD_ERROR];
    execFileSync('npm', ['install', '--ignore-scripts', '--prefix', join(CACHE, 'kuzu'), 'kuzu@0.11.3'], { stdio });
    execFileSync(process.execPath, ['install.js'], { cwd: directory, stdio });
  }
  return directory;
}
