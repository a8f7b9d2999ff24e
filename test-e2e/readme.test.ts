import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { CHECKOUT, SHARDWALK } from './support/cluster.ts';

const readme = readFileSync(join(CHECKOUT, 'README.md'), 'utf8');
const blockOf = (language) => readme.split(`\`\`\`${language}\n`)[1].split('```')[0];

it("runs the README's commands and its program", () => {
  const cwd = mkdtempSync(join(tmpdir(), 'shardwalk-readme-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(CHECKOUT, join(cwd, 'node_modules', 'shardwalk'));
  symlinkSync(join(CHECKOUT, 'examples'), join(cwd, 'examples'));
  const script = blockOf('sh').replaceAll('npx shardwalk', '"$NODE" "$SHARDWALK"');
  const env = { ...process.env, NODE: process.execPath, SHARDWALK };
  const printed = execFileSync('sh', ['-ec', script], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  expect(printed.replace(/ in \S+ s/, '')).toMatchInlineSnapshot(`
    "Imported 31 vertices and 84 edges.
    Gull Point
    Ropewalk
    Saltmarket
    {"port":"Saltmarket","ferries":6}
    {"port":"Anchorage","ferries":4}
    {"port":"Lantern","ferries":4}
    "
  `);

  writeFileSync(join(cwd, 'program.mjs'), blockOf('js'));
  expect(execFileSync(process.execPath, ['program.mjs'], { cwd, encoding: 'utf8' })).toMatchInlineSnapshot(`
    "[ 'timber' ]
    "
  `);
});

it('links only to pages and headings that exist', () => {
  const pages = ['README.md', ...readdirSync(join(CHECKOUT, 'docs')).map((name) => `docs/${name}`)];
  const anchorsOf = (path) =>
    Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [];
  for (const page of pages.filter((name) => name.endsWith('.md')).map((name) => join(CHECKOUT, name))) {
    const prose = readFileSync(page, 'utf8').replace(/```[\s\S]*?```|`[^`\n]*`/g, '');
    for (const [link, file, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = file === '' ? page : join(dirname(page), file);
      if (!existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor)))
        broken.push(`${page}: ${link}`);
    }
  }
  expect(broken).toEqual([]);
});
