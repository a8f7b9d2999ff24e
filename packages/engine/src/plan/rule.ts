import type { Plan, Step } from './step.ts';

/** A named rewrite of a whole plan that keeps its answer. It returns the plan itself when it has nothing to do. */
export interface Rule<Context> {
  readonly name: string;
  apply(plan: Plan, context: Context): Plan;
}

/** `observe` sees the plan after each rule that changed it. */
export function applyRules<Context>(
  plan: Plan,
  rules: readonly Rule<Context>[],
  context: Context,
  observe?: (name: string, plan: Plan) => void,
): Plan {
  let current = plan;
  for (const rule of rules) {
    const next = rule.apply(current, context);
    if (next !== current) observe?.(rule.name, next);
    current = next;
  }
  return current;
}

/** Like `Array.map`, but returns the array itself when nothing changed. */
export function mapSame<Item>(items: readonly Item[], change: (item: Item, index: number) => Item): readonly Item[] {
  let changed: Item[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = change(items[index], index);
    if (item !== items[index]) changed ??= [...items];
    if (changed !== undefined) changed[index] = item;
  }
  return changed ?? items;
}

export function mapChildren(step: Step, change: (child: Plan, index: number) => Plan): Step {
  if (step.children === undefined) return step;
  const children = mapSame<Plan>(step.children, change);
  return children === step.children ? step : ({ ...step, children } as Step);
}

/** Rewrites every nested plan, the innermost first, and then the plan itself. */
export function bottomUp(plan: Plan, rewrite: (plan: Plan, parent?: Step) => Plan, parent?: Step): Plan {
  const inner = mapSame(plan, (step) => mapChildren(step, (child) => bottomUp(child, rewrite, step)));
  return rewrite(inner, parent);
}

/** Whether the test holds for any step, however deeply nested. */
export function someStep(plan: Plan, test: (step: Step) => boolean): boolean {
  for (const step of plan) {
    if (test(step)) return true;
    if (step.children !== undefined) for (const child of step.children) if (someStep(child, test)) return true;
  }
  return false;
}

/** Replaces each step for which `replace` gives a plan. Returns the plan itself when it gave none. */
export function flatMapSame(plan: Plan, replace: (step: Step, index: number) => Plan | undefined): Plan {
  let changed: Step[] | undefined;
  for (let index = 0; index < plan.length; index++) {
    const steps = replace(plan[index], index);
    if (steps !== undefined) changed ??= plan.slice(0, index);
    changed?.push(...(steps ?? [plan[index]]));
  }
  return changed ?? plan;
}

/** Offers each position of each plan to `rewrite`, which returns the whole plan changed, or nothing. */
export function rewriteEach(plan: Plan, rewrite: (plan: Plan, index: number, parent?: Step) => Plan | undefined): Plan {
  return bottomUp(plan, (steps, parent) => {
    let current = steps;
    for (let index = 0; index < current.length; index++) current = rewrite(current, index, parent) ?? current;
    return current;
  });
}
