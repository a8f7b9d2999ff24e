import { type Bytecode, type Settings, ShardwalkError, type Value } from '@shardwalk/core';
import { applyRules, type Plan, TRAVERSAL_RULES, writesGraph } from '@shardwalk/engine';
import { LRUCache } from 'lru-cache';
import { type Call, callsOf, invalid } from './calls.ts';
import { readSource } from './source.ts';
import { compilerOf } from './steps/steps.ts';
import { fillerOf, shapeOf, withPlaceholders } from './template.ts';
import { Translator } from './translator.ts';

export type Report = 'explain' | 'profile';

export interface Planned {
  readonly plan: Plan;
  readonly settings: Settings;
  readonly writes: boolean;
  /** What to give in place of the results. */
  readonly report: Report | undefined;
  readonly rulesUsed: readonly string[];
  readonly warnings: readonly string[];
}

const STARTS = new Set(['V', 'E', 'inject', 'addV', 'addE', 'mergeV', 'mergeE', 'union']);
const MOST_TEMPLATES = 500;

/** Takes a closing `explain()`, `profile()` or `profile('m').cap('m')` off the calls. */
function withoutReport(calls: readonly Call[]): { calls: readonly Call[]; report?: Report } {
  const last = calls.at(-1);
  const before = calls.at(-2);
  if (last?.name === 'explain') return { calls: withoutReport(calls.slice(0, -1)).calls, report: 'explain' };
  if (last?.name === 'profile')
    return { calls: calls.slice(0, -1), report: last.args.length === 0 ? 'profile' : undefined };
  const capsProfile = before?.name === 'profile' && last?.name === 'cap' && last.args[0] === before.args[0];
  return capsProfile ? { calls: calls.slice(0, -2), report: 'profile' } : { calls };
}

export function planTraversal(bytecode: Bytecode, defaults: Settings): Planned {
  const source = readSource(bytecode, defaults);
  const { settings, strategies } = source;
  const { calls, report } = withoutReport(callsOf(bytecode, true, source.joins));
  const translator = new Translator(bytecode, source, compilerOf);
  const steps = translator.translate(calls, true);
  if (!STARTS.has(calls[0]?.name))
    throw invalid('A traversal begins with V(), E(), inject(), union() or a step that adds.');
  const writes = writesGraph(steps);
  const detached: Plan = [...steps, { kind: 'detach', withProperties: !strategies.references, last: writes }];
  const mayMerge = !source.oneBulk && source.sack?.operator === undefined;
  const rulesUsed: string[] = [];
  const context = { settings, mayMerge, newSlot: () => translator.newSlot() };
  const plan = applyRules(detached, TRAVERSAL_RULES, context, (name) => rulesUsed.push(name));
  return { plan, settings, writes: writes && report !== 'explain', report, rulesUsed, warnings: translator.warnings };
}

type Template = (values: readonly Value[]) => Planned;

/** A plan depends on the settings, but not on the data or the schema: reads choose their indexes when they run. */
const templates = new WeakMap<Settings, LRUCache<string, Template>>();
/** Settings that one request made for itself are never seen again, and get no cache. */
const seenOnce = new WeakSet<Settings>();

/** The plan, from the template of the traversal's shape. Undefined if it has none. */
export function planFromTemplate(bytecode: Bytecode, settings: Settings): Planned | undefined {
  let known = templates.get(settings);
  if (known === undefined && !seenOnce.has(settings)) {
    seenOnce.add(settings);
    return undefined;
  }
  // A report shows the plan, so it should not depend on whether the shape was seen before.
  const shape = bytecode.steps.some(({ name }) => name === 'explain' || name === 'profile')
    ? undefined
    : shapeOf(bytecode);
  if (shape === undefined) return undefined;
  let template = known?.get(shape.key);
  if (template === undefined) {
    try {
      template = fillerOf(planTraversal(withPlaceholders(bytecode), settings));
    } catch (error) {
      // Planning it again, with its real values, gives the message that belongs to them.
      if (error instanceof ShardwalkError) return undefined;
      throw error;
    }
    known ??= new LRUCache({ max: MOST_TEMPLATES });
    templates.set(settings, known.set(shape.key, template));
  }
  return template(shape.values);
}
