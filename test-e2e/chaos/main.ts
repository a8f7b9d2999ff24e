// One bundle is both the driver and, for the runs that prove the checker, the program of the cluster's processes.
import { fileURLToPath } from 'node:url';

if (process.env.CHAOS_UNSAFE) await import('./unsafe-shardwalk.ts');
else await (await import('./command.ts')).chaos(fileURLToPath(import.meta.url));
