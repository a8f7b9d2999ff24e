import type { BroadcastChannel, Slot } from '@shardwalk/engine';
import { constant, isLength, knownFields, objectOf } from '../bound/build.ts';
import type { Expr } from '../bound/tree.ts';
import { operandsOf } from '../bound/walk.ts';

/** The fields that are read of a value, or of each item if it is an array. A producer may give more. */
export type Shape = 'whole' | ReadonlyMap<string, Shape>;

export const NO_FIELDS: Shape = new Map();

/** What later steps want from a plan. It passes from the last step to the first, and each is made to give no more. */
export interface Need {
  readonly slots: ReadonlyMap<Slot, Shape>;
  /** `counted`: equal rows may come as one, with a bulk. `any`: their number does not matter either. */
  readonly rows: 'each' | 'counted' | 'any';
  /** Under a limit, how many rows may be enough. */
  readonly expected: number | undefined;
  /** Only rows whose expression equals a key of the channel are wanted. */
  readonly broadcasts: readonly { readonly expr: Expr; readonly channel: BroadcastChannel }[];
}

export const NOTHING: Need = { slots: new Map(), rows: 'each', expected: undefined, broadcasts: [] };

function mergeShapes(left: Shape | undefined, right: Shape): Shape {
  if (left === undefined || left === right) return right;
  if (left === 'whole' || right === 'whole') return 'whole';
  const merged = new Map(left);
  for (const [name, shape] of right) merged.set(name, mergeShapes(merged.get(name), shape));
  return merged;
}

export function withSlots(need: Need, more: Iterable<readonly [Slot, Shape]>): Need {
  const slots = new Map(need.slots);
  for (const [slot, shape] of more) slots.set(slot, mergeShapes(slots.get(slot), shape));
  return { ...need, slots };
}

export function whole(slots: Iterable<Slot | undefined>): [Slot, Shape][] {
  return [...slots].flatMap((slot) => (slot === undefined ? [] : [[slot, 'whole']]));
}

export function onlySlots(need: Need, keeps: (slot: Slot) => boolean): Need {
  return { ...need, slots: new Map([...need.slots].filter(([slot]) => keeps(slot))) };
}

export function withoutSlots(need: Need, ...slots: readonly (Slot | undefined)[]): Need {
  return onlySlots(need, (slot) => !slots.includes(slot));
}

export function keptBy(need: Need): Slot[] {
  return [...need.slots.keys()];
}

export function ifNeeded(need: Need, slot: Slot | undefined): Slot | undefined {
  return slot !== undefined && need.slots.has(slot) ? slot : undefined;
}

export function fieldsOf(shape: Shape | undefined): string[] | undefined {
  return shape === 'whole' ? undefined : [...(shape?.keys() ?? [])];
}

export function shapeOfField(shape: Shape | undefined, name: string): Shape | undefined {
  return shape === 'whole' ? shape : shape?.get(name);
}

/** Leaves out of an object constructor what is not read. */
export function pruned(expr: Expr, shape: Shape): Expr {
  const fields = shape === 'whole' ? undefined : knownFields(expr);
  if (fields === undefined || shape === 'whole') return expr;
  return objectOf([...shape].map(([name, inner]) => [name, pruned(fields.get(name) ?? constant(undefined), inner)]));
}

/** What is read of each slot, for this much of the expression's value. It holds no subquery or stored element. */
export function* readsOf(expr: Expr, shape: Shape): Iterable<[Slot, Shape]> {
  const fields = shape === 'whole' ? undefined : knownFields(expr);
  if ('slot' in expr) yield [expr.slot, shape];
  else if (expr.kind === 'field') yield* readsOf(expr.of, new Map([[expr.name, shape]]));
  else if (fields !== undefined)
    for (const [name, value] of fields) yield* readsOf(value, shapeOfField(shape, name) ?? NO_FIELDS);
  else
    for (const [index, operand] of operandsOf(expr).entries())
      yield* readsOf(operand, operandShape(expr, index, shape));
}

function operandShape(expr: Expr, index: number, shape: Shape): Shape {
  if (expr.kind !== 'call' || index > 0) return 'whole';
  const { name, operands } = expr;
  if (isLength(name) || ['EXISTS', 'QUANTIFIED', 'IS MISSING', 'IS UNKNOWN', 'IS NULL'].includes(name))
    return NO_FIELDS;
  const picksItem = name === 'INDEX' && operands[1].kind === 'constant' && typeof operands[1].value === 'number';
  return picksItem ? shape : 'whole';
}
