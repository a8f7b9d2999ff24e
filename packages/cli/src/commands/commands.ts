import type { Command } from '../frame/command.ts';

/** Every command, in the order of the help. Only the one that runs is loaded, which keeps the start quick. */
export const commands: Readonly<Record<string, readonly [summary: string, () => Promise<{ default: Command }>]>> = {
  query: ['Run a query in Gremlin or gSQL++', () => import('./query.ts')],
  shell: ['Open a prompt for both languages', () => import('./shell.ts')],
  serve: ['Serve a directory, with everything in one process', () => import('./serve.ts')],
  router: ["Run one of a cluster's routers", () => import('./router.ts')],
  storage: ["Run one of a cluster's storage nodes", () => import('./storage.ts')],
  'cluster up': ['Run a whole cluster on this machine', () => import('./cluster-up.ts')],
  'queries list': ['List the queries that a router is running', () => import('./queries-list.ts')],
  'queries cancel': ['Stop a running query', () => import('./queries-cancel.ts')],
  'user add': ['Add a user to a users file, or change one', () => import('./user-add.ts')],
  'user remove': ['Remove a user from a users file', () => import('./user-remove.ts')],
  'user list': ['List the users in a users file', () => import('./user-list.ts')],
  settings: ['List the settings and their values', () => import('./settings.ts')],
};
