import { type Settings, ShardwalkError, type Value } from '@shardwalk/core';
import { sizeOfValue } from './sizes.ts';

/** Held results cannot spill, so a budget that was set low to make operators spill does not bind them. */
const LEAST_BUDGET_BYTES = 16 * 2 ** 20;

/** Gives a function that counts each batch of results that is held in memory, and throws once they are too many. */
export function heldResultsLimit(settings: Settings, holder: string): (batch: readonly Value[]) => void {
  let leftBytes = Math.max(settings.get('query.memory-budget'), LEAST_BUDGET_BYTES);
  return (batch) => {
    leftBytes -= sizeOfValue(batch);
    if (leftBytes >= 0) return;
    const advice = 'Ask for fewer results, for example with count() or iterate().';
    throw new ShardwalkError('LIMIT', `The results of ${holder} must fit in 'query.memory-budget'. ${advice}`);
  };
}
