import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CHECKOUT } from './cluster.ts';

const CACHE = join(CHECKOUT, 'node_modules', '.cache', 'tinkerpop');

/** The arguments of `java` that run a source file with TinkerPop's driver and TinkerGraph, which Maven fetches once. */
export function javaArguments(version: string, sourceFile: string): string[] {
  const listing = join(CACHE, `classpath-${version}.txt`);
  if (!existsSync(listing) || !readFileSync(listing, 'utf8').split(delimiter).every(existsSync)) {
    mkdirSync(CACHE, { recursive: true });
    const goal = ['dependency:build-classpath', `-Dtinkerpop.version=${version}`, `-Dmdep.outputFile=${listing}`];
    execFileSync('mvn', ['-q', '-B', '-f', join(CHECKOUT, 'test-e2e/support/pom.xml'), ...goal], { stdio: 'inherit' });
  }
  return ['-XX:TieredStopAtLevel=1', '-cp', readFileSync(listing, 'utf8'), join(CHECKOUT, sourceFile)];
}

/** A value for PYTHONPATH that holds the Python driver, which pip fetches once. */
export function pythonPath(version: string): string {
  const directory = join(CACHE, `python-${version}`);
  if (!existsSync(join(directory, 'gremlin_python'))) {
    execFileSync('python3', ['-m', 'pip', 'install', '-q', '--target', directory, `gremlinpython==${version}`], {
      stdio: 'inherit',
    });
  }
  return directory;
}
