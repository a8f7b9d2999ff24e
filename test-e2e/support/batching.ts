import type { SettingOverrides } from '@shardwalk/core';

/** Answers must not depend on which of these a query runs with. */
export const BATCHING_MODES: Readonly<Record<string, SettingOverrides>> = {
  default: {},
  off: { 'query.batch.enabled': false },
  2: { 'query.batch.limited-size': 2 },
  unlimited: { 'query.batch.limited': false },
};
