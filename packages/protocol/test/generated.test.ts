import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function filesIn(directory) {
  const names = readdirSync(directory, { recursive: true }).filter((name) => name.endsWith('.ts'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(directory, name), 'utf8')]));
}

test('the generated code is what `npm run proto` makes of proto/', () => {
  const fresh = mkdtempSync(join(tmpdir(), 'shardwalk-proto-'));
  onTestFinished(() => rmSync(fresh, { recursive: true }));
  execFileSync(process.execPath, [pathOf('../../../scripts/generate-protos.mjs'), fresh]);
  expect(filesIn(pathOf('../src/generated'))).toEqual(filesIn(fresh));
});
