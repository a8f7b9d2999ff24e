import { EdgeRef, isList, type Predicate, type Value, VertexRef, valueText } from '@shardwalk/core';
import type { ElementFilter, PropertyCondition } from '../graph.ts';

const MOST_SHOWN_ITEMS = 5;
const MOST_SHOWN_CHARACTERS = 60;

/** A value as a plan shows it: quoted, and cut short. */
export function shownValue(value: Value): string {
  if (value instanceof VertexRef) return 'a vertex';
  if (value instanceof EdgeRef) return 'an edge';
  if (isList(value)) return `[${shownValues(value)}]`;
  const text = valueText(value);
  const short = text.length > MOST_SHOWN_CHARACTERS ? `${text.slice(0, MOST_SHOWN_CHARACTERS)}…` : text;
  return typeof value === 'string' ? `'${short}'` : short;
}

export function shownValues(values: readonly Value[]): string {
  const shown = values.slice(0, MOST_SHOWN_ITEMS).map(shownValue).join(', ');
  return values.length > MOST_SHOWN_ITEMS ? `${shown}, and ${values.length - MOST_SHOWN_ITEMS} more` : shown;
}

export function shownPredicate(predicate: Predicate): string {
  if ('parts' in predicate) return `(${predicate.parts.map(shownPredicate).join(` ${predicate.op} `)})`;
  return `${predicate.op} ${'part' in predicate ? shownPredicate(predicate.part) : shownValue(predicate.operand)}`;
}

function shownCondition({ key, test, negated }: PropertyCondition): string {
  return `${negated ? 'not ' : ''}${key} ${test === undefined ? 'exists' : shownPredicate(test)}`;
}

export function shownFilter({ labels, conditions = [] }: ElementFilter): string[] {
  return [...(labels === undefined ? [] : [`label ${labels.join('|') || 'none'}`]), ...conditions.map(shownCondition)];
}

/** `name(a, b)`, without the parts that are absent. */
export function shownCall(name: string, ...parts: (string | false | undefined)[]): string {
  return `${name}(${parts.filter(Boolean).join(', ')})`;
}
