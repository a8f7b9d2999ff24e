import { backupManifestSchema } from '@shardwalk/core';
import * as v from 'valibot';
import { createBackup } from '../backup/create-backup.ts';
import { restoreBackup } from '../backup/restore-backup.ts';
import { defineOperation } from './operation.ts';

export const backUp = defineOperation({
  role: 'admin',
  input: v.strictObject({}),
  run: (_input, context) => createBackup(context),
});

export const restore = defineOperation({
  role: 'admin',
  input: v.strictObject({ manifest: backupManifestSchema }),
  run: ({ manifest }, context) => restoreBackup(manifest, context),
});
