import { type Value, valueJson, valueText } from '@shardwalk/core';

/** An id as queries show it in JSON, or as text where a JSON reader would round it. */
export function plainId(id: Value): string | number {
  const plain: unknown = JSON.parse(valueJson(id));
  return typeof plain === 'number' && Math.abs(plain) <= Number.MAX_SAFE_INTEGER ? plain : valueText(id);
}
