import { summaryOf, writeBackup } from '../backup/write-backup.ts';
import { defineCommand } from '../frame/command.ts';
import { sizeText } from '../frame/sizes.ts';
import { requireExistingGraph, targetOptions, withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'BACKUP_DIR TARGET',
  details: 'Copies the graph as of one moment into a new or empty directory on this machine. Reads and writes go on.',
  args: { min: 1, max: 1 },
  options: targetOptions,
  examples: ['shardwalk backup backups/monday --router localhost:8180', 'shardwalk backup backups/monday --data graph'],
  async run(invocation) {
    const [directory] = invocation.args;
    requireExistingGraph(invocation);
    const manifest = await writeBackup(directory, (download) =>
      withTarget(invocation, (target) => target.run('backup.create', {}, { download })),
    );
    invocation.output.report(
      summaryOf(directory, manifest),
      ({ position, bytes }) => `Backed up ${sizeText(bytes)} to ${directory}, as of log position ${position}.`,
    );
  },
});
