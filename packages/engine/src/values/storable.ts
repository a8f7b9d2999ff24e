import {
  Char,
  DateTime,
  Duration,
  isList,
  isNumeric,
  type Predicate,
  Uuid,
  type Value,
  ValueMap,
  ValueSet,
} from '@shardwalk/core';

export function isStorableScalar(value: Value): boolean {
  return (
    typeof value !== 'object' ||
    value === null ||
    isNumeric(value) ||
    value instanceof DateTime ||
    value instanceof Duration ||
    value instanceof Uuid ||
    value instanceof Char ||
    value instanceof Uint8Array
  );
}

export function isStorable(value: Value): boolean {
  if (isStorableScalar(value)) return true;
  if (isList(value)) return value.every(isStorable);
  return (value instanceof ValueSet || value instanceof ValueMap) && [...value].every(isStorable);
}

/** Whether a storage node can run the predicate. */
export function isPushable(predicate: Predicate): boolean {
  if ('parts' in predicate) return predicate.parts.every(isPushable);
  return 'part' in predicate ? isPushable(predicate.part) : isStorable(predicate.operand);
}
