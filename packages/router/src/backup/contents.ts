import { createHash, type Hash } from 'node:crypto';
import {
  type BackupManifest,
  type SettingName,
  type Settings,
  SystemFamily,
  settingDeclarations,
} from '@shardwalk/core';

const CLUSTER_FAMILIES: readonly number[] = [
  SystemFamily.partitionMap,
  SystemFamily.graphSettings,
  SystemFamily.fences,
];

/** The system rows that belong to the graph. The others describe the cluster that holds it, and are not backed up. */
export const GRAPH_SYSTEM_FAMILIES = Object.values(SystemFamily).filter((family) => !CLUSTER_FAMILIES.includes(family));

export function graphSettingsOf(settings: Settings): BackupManifest['graphSettings'] {
  const names = (Object.keys(settingDeclarations) as SettingName[]).filter(
    (name) => settingDeclarations[name].scope === 'graph',
  );
  return Object.fromEntries(names.map((name) => [name, settings.get(name)]));
}

/** The size and checksum of one part, as its frames pass. */
export class PartTally {
  bytes = 0;
  private readonly hash: Hash = createHash('sha256');

  add(frame: Uint8Array): void {
    this.bytes += frame.length;
    this.hash.update(frame);
  }

  sha256(): string {
    return this.hash.digest('hex');
  }
}
