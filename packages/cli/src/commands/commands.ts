import type { Command } from '../frame/command.ts';

/** Every command, in the order of the help. Only the one that runs is loaded, which keeps the start quick. */
export const commands: Readonly<Record<string, readonly [summary: string, () => Promise<{ default: Command }>]>> = {
  query: ['Run a query in Gremlin or gSQL++', () => import('./query.ts')],
  shell: ['Open a prompt for both languages', () => import('./shell.ts')],
  serve: ['Serve a directory, with everything in one process', () => import('./serve.ts')],
  router: ["Run one of a cluster's routers", () => import('./router.ts')],
  storage: ["Run one of a cluster's storage nodes", () => import('./storage.ts')],
  import: ['Load CSV, edge lists, GraphML or GraphSON', () => import('./import.ts')],
  export: ['Write the graph as CSV, GraphML or GraphSON', () => import('./export.ts')],
  'cluster up': ['Run a whole cluster on this machine', () => import('./cluster-up.ts')],
  'cluster status': ['Show the nodes, their lag and the moves under way', () => import('./cluster-status.ts')],
  'partition list': ['List the partitions and their nodes', () => import('./partition-list.ts')],
  'partition locate': ['Show where vertices are stored', () => import('./partition-locate.ts')],
  'partition report': ['Show sizes, balance, edge cut, hot partitions and hubs', () => import('./partition-report.ts')],
  'partition move': ['Move a partition to another node', () => import('./partition-move.ts')],
  'partition rebalance': ['Spread the partitions evenly over the nodes', () => import('./partition-rebalance.ts')],
  'partition drain': ['Move every partition off a node', () => import('./partition-drain.ts')],
  backup: ['Copy the graph into a directory, while it is in use', () => import('./backup.ts')],
  restore: ['Load a backup into a new graph', () => import('./restore.ts')],
  'queries list': ['List the queries that a router is running', () => import('./queries-list.ts')],
  'queries cancel': ['Stop a running query', () => import('./queries-cancel.ts')],
  'user add': ['Add a user to a users file, or change one', () => import('./user-add.ts')],
  'user remove': ['Remove a user from a users file', () => import('./user-remove.ts')],
  'user list': ['List the users in a users file', () => import('./user-list.ts')],
  settings: ['List the settings and their values', () => import('./settings.ts')],
};
