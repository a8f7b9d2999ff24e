import { readFileSync } from 'node:fs';
import type { ServerOptions } from '@shardwalk/router/server';

const TYPES = {
  'index.html': 'text/html; charset=utf-8',
  'console.js': 'text/javascript; charset=utf-8',
  'console.css': 'text/css; charset=utf-8',
  'logo.svg': 'image/svg+xml',
};

/** The build puts the web console beside the bundle. */
export function consolePages(): ServerOptions['pages'] {
  const pages = Object.entries(TYPES).map(([name, type]) => {
    const read = () => readFileSync(new URL(`./console/${name}`, import.meta.url), 'utf8');
    return [`/console/${name === 'index.html' ? '' : name}`, { type, read }] as const;
  });
  return new Map(pages);
}
