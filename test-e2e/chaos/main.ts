// One bundle is both the driver and, for the runs that prove the checker, the program of the cluster's processes.
await (process.env.CHAOS_UNSAFE ? import('./unsafe-shardwalk.ts') : import('./command.ts'));

export {};
