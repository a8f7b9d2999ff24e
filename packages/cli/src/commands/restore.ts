import { framesOf, verifyBackup } from '../backup/read-backup.ts';
import { summaryOf } from '../backup/write-backup.ts';
import { defineCommand } from '../frame/command.ts';
import { sizeText } from '../frame/sizes.ts';
import { targetOptions, withTarget } from '../frame/target.ts';

export default defineCommand({
  usage: 'BACKUP_DIR TARGET',
  details:
    'The target is a new directory, or a cluster of any size that has never been written to. Every checksum is ' +
    'checked first, and a restore that fails leaves the target empty.',
  args: { min: 1, max: 1 },
  options: { ...targetOptions, 'dry-run': { help: 'Only check the backup; no target is needed' } },
  examples: [
    'shardwalk restore backups/monday --data graph',
    'shardwalk restore backups/monday --router localhost:8180',
    'shardwalk restore backups/monday --dry-run',
  ],
  async run(invocation) {
    const { args, options, output, signal } = invocation;
    const [directory] = args;
    const manifest = await verifyBackup(directory, signal, output.progress);
    const summary = summaryOf(directory, manifest);
    const described = `${sizeText(summary.bytes)}, made at ${summary.createdAt}`;
    if (options['dry-run']) {
      output.report(summary, () => `The backup in ${directory} is sound: ${described}.`);
      return;
    }
    // A new directory is made to fit the backup.
    const settings = invocation.settings.with(manifest.graphSettings);
    await withTarget({ ...invocation, settings }, (target) =>
      target.run('backup.restore', { manifest }, { upload: framesOf(directory, manifest) }),
    );
    output.report(summary, () => `Restored ${directory}: ${described}.`);
  },
});
