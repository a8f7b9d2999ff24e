import { MapEntry, Token, type Value, ValueMap } from '@shardwalk/core';
import { HASH_ENTRY_BYTES, type Reducer, sizeOfValue } from '@shardwalk/engine';
import { misuse } from '../functions/arguments.ts';
import { type Call, isToken } from './calls.ts';

/** The internal step that gathers entries into a map. */
export const TO_MAP = '~toMap';

const LOCAL = Token.of('Scope', 'local');

export function mapOfEntries(): Reducer {
  const map = new ValueMap();
  const add = (entry: Value): number => {
    if (!(entry instanceof MapEntry)) throw misuse(TO_MAP, 'map entries');
    map.set(entry.key, entry.value);
    return HASH_ENTRY_BYTES + sizeOfValue(entry);
  };
  return { add, result: () => map };
}

function plain(name: string, labels: string[] = []): Call {
  return { name, args: [], modulators: [], labels };
}

function isLocal(call: Call | undefined, ...names: string[]): boolean {
  return call !== undefined && names.includes(call.name) && call.args[0] === LOCAL;
}

const global = (call: Call): Call => ({ ...call, args: call.args.slice(1), labels: [] });

/** The calls that do to a group's entries what the first `taken` of `next` do to its map. */
function onEntries(next: readonly Call[]): { calls: Call[]; taken: number } | undefined {
  const [first, second, third] = next;
  if (isLocal(first, 'count')) return { calls: [{ ...global(first), labels: first.labels }], taken: 1 };
  if (first === undefined || second === undefined || first.labels.length > 0) return undefined;
  if (first.name === 'select' && isToken(first.args[0], 'Column') && second.name === 'unfold') {
    return { calls: [{ ...first, labels: second.labels }], taken: 2 };
  }
  if (!isLocal(first, 'order') || first.modulators.some(({ args }) => args.at(-1) === Token.of('Order', 'shuffle')))
    return undefined;
  if (second.name === 'unfold') return { calls: [{ ...global(first), labels: second.labels }], taken: 2 };
  if (!isLocal(second, 'limit', 'range', 'tail')) return undefined;
  const isUnfolded = third?.name === 'unfold' && second.labels.length === 0;
  const last = isUnfolded ? plain('identity', third.labels) : plain(TO_MAP, second.labels);
  return { calls: [global(first), global(second), last], taken: isUnfolded ? 3 : 2 };
}

/**
 * Where only part of a group's map is wanted, as in `groupCount().order(local).by(values, desc).limit(local, 10)`,
 * the steps work on its entries instead. The whole map is then never made, so the group can spill.
 */
export function withUnfoldedGroups(calls: readonly Call[]): readonly Call[] {
  let rewritten = calls;
  for (let index = 0; index < rewritten.length; index++) {
    const { name, args, labels } = rewritten[index];
    if ((name !== 'group' && name !== 'groupCount') || args.length > 0 || labels.length > 0) continue;
    const found = onEntries(rewritten.slice(index + 1, index + 4));
    if (found !== undefined) rewritten = rewritten.toSpliced(index + 1, found.taken, plain('unfold'), ...found.calls);
  }
  return rewritten;
}
