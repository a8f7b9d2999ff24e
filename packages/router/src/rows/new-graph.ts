import {
  entriesOf,
  firstPartitionMap,
  partitionMapEntries,
  type SettingName,
  type Settings,
  ShardwalkError,
  SYSTEM_OWNER,
  SystemFamily,
  settingDeclarations,
} from '@shardwalk/core';
import type { RowTransaction } from './row-store.ts';

const GRAPH_SETTINGS = (Object.keys(settingDeclarations) as SettingName[]).filter(
  (name) => settingDeclarations[name].scope === 'graph',
);

/** Writes the first partition map and the graph's fixed settings, unless another router has. */
export function makeGraph(transaction: RowTransaction, settings: Settings, nodes: readonly string[]): void {
  if (transaction.systemRow(SystemFamily.partitionMap, true).length > 0) return;
  const map = firstPartitionMap(settings.get('cluster.max-partitions'), nodes, settings.get('cluster.replicas'));
  for (const entry of partitionMapEntries(map)) transaction.put(SystemFamily.partitionMap, SYSTEM_OWNER, entry);
  for (const name of GRAPH_SETTINGS) {
    const payload = Buffer.from(JSON.stringify(settings.get(name)));
    transaction.put(SystemFamily.graphSettings, SYSTEM_OWNER, { group: name, major: 0, minor: 0, payload });
  }
}

/** The settings with those that the graph was made with. A different value that the user gave is an error. */
export function withGraphSettings(settings: Settings, graphSettingsRow: Uint8Array): Settings {
  const fixed: Record<string, unknown> = {};
  for (const { group, payload } of entriesOf(graphSettingsRow)) {
    const name = GRAPH_SETTINGS.find((known) => known === group);
    if (name === undefined) continue;
    const stored = Buffer.from(payload).toString();
    const wanted = JSON.stringify(settings.get(name));
    if (wanted === stored) continue;
    if (settings.isGiven(name)) {
      throw new ShardwalkError(
        'INVALID',
        `Setting '${name}' is fixed when a graph is made. This one was made with ${stored}, so it cannot be ${wanted}.`,
      );
    }
    fixed[name] = JSON.parse(stored);
  }
  return settings.with(fixed);
}
