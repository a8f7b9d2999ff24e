import { ShardwalkError } from '@shardwalk/core';
import type { RowStoreOptions } from './options.ts';
import type { RowStore } from './row-store.ts';

export async function openRowStore(_options: RowStoreOptions): Promise<RowStore> {
  throw new ShardwalkError('UNSUPPORTED', 'The row store is not built yet.');
}
