import { Bytecode, PredicateCall } from '@shardwalk/core';
import { type Plan, type Step, traitsOf } from '@shardwalk/engine';
import { eachInstruction, traversals } from '../arguments.ts';
import { type Call, Calls, callsOf, invalid, START } from '../calls.ts';
import type { Site, StepCompilers, Translator } from '../translator.ts';
import { mapOf, selectLabel } from './select.ts';
import { keepingSlots, labelsIn } from './where.ts';

/*
 * The patterns are put in an order in which each finds its labels bound, and are then plain steps one after another.
 * So they are batched, and pushed into reads, like any others.
 */

interface Pattern {
  /** The label that it starts from. A pure test has none. */
  readonly start?: string;
  readonly end?: string;
  /** Labels that it compares with, or selects. */
  readonly uses: readonly string[];
  readonly calls: readonly Call[];
  /** For `or`, the patterns of each alternative. */
  readonly alternatives?: readonly (readonly Pattern[])[];
}

function labelsUsed(calls: readonly Call[]): string[] {
  const used: unknown[] = [];
  const addAnchors = (child: Bytecode): void => {
    const inner = callsOf(child);
    used.push(...(inner[0]?.labels ?? []), ...(inner.at(-1)?.labels ?? []));
    if (['and', 'or', 'not'].includes(inner[0]?.name)) traversals(inner[0]).forEach(addAnchors);
  };
  eachInstruction(new Calls(calls), ({ name, args }) => {
    if (name !== 'where') return;
    for (const argument of args) {
      if (argument instanceof Bytecode) addAnchors(argument);
      else used.push(...(argument instanceof PredicateCall ? labelsIn(argument) : [argument]));
    }
  });
  return used.filter((label) => typeof label === 'string');
}

function patternsOf(bytecode: Bytecode): Pattern[] {
  const calls = callsOf(bytecode);
  const [first] = calls;
  if (calls.length === 1 && first.name === 'and') return traversals(first).flatMap(patternsOf);
  if (calls.length === 1 && first.name === 'or')
    return [{ uses: [], calls: [], alternatives: traversals(first).map(patternsOf) }];
  if (first?.name === 'not' || first?.name === 'where') {
    const test: Call = { name: 'where', args: [new Calls([first])], modulators: [], labels: [] };
    const tests = first.name === 'not' ? [test, ...calls.slice(1)] : calls;
    return [{ uses: labelsUsed(tests), calls: tests }];
  }
  if (first?.name !== START || first.labels.length !== 1) {
    throw invalid('All match()-traversals must have a single start label (i.e. variable).');
  }
  const last = calls.length > 1 ? calls.at(-1) : undefined;
  if (last !== undefined && last.labels.length > 1)
    throw invalid('The end step of a match()-traversal can have at most one label.');
  const body = calls.slice(1).map((call) => (call === last ? { ...call, labels: [] } : call));
  return [{ start: first.labels[0], end: last?.labels[0], uses: labelsUsed(body), calls: body }];
}

function flattened(patterns: readonly Pattern[]): Pattern[] {
  return patterns.flatMap((pattern) => (pattern.alternatives ? flattened(pattern.alternatives.flat()) : [pattern]));
}

/** Tests first, and otherwise as written. Undefined if some pattern can never start. */
function solve(
  patterns: readonly Pattern[],
  known: ReadonlySet<string>,
  own: ReadonlySet<string>,
): Pattern[] | undefined {
  const bound = new Set(known);
  const isReady = ({ start, uses, alternatives }: Pattern): boolean =>
    alternatives?.every((alternative) => solve(alternative, bound, own) !== undefined) ??
    ((start === undefined || bound.has(start)) && uses.every((label) => bound.has(label) || !own.has(label)));
  const bindsNothing = (pattern: Pattern) =>
    flattened([pattern]).every(({ end }) => end === undefined || bound.has(end));
  const left = [...patterns];
  const ordered: Pattern[] = [];
  while (left.length > 0) {
    const ready = left.filter(isReady);
    const next = ready.find(bindsNothing) ?? ready.find(({ alternatives }) => alternatives === undefined) ?? ready[0];
    if (next === undefined) return undefined;
    const alternatives = next.alternatives?.map((alternative) => solve(alternative, bound, own) as Pattern[]);
    ordered.push({ ...next, alternatives });
    left.splice(left.indexOf(next), 1);
    for (const { end } of flattened([next])) if (end !== undefined) bound.add(end);
  }
  return ordered;
}

/** `standsOn` is the label, if any, that rows are known to stand on when they come in. */
function compilePatterns(patterns: readonly Pattern[], standsOn: string | undefined, translator: Translator): Plan {
  let at = standsOn;
  return patterns.flatMap(({ start, end, calls, alternatives }): Plan => {
    if (alternatives !== undefined) {
      const children = alternatives.map((alternative) => compilePatterns(alternative, at, translator));
      at = undefined;
      return [{ kind: 'union', children }];
    }
    const move = start === undefined || (start === at && !translator.showsPath) ? [] : [selectLabel(start, translator)];
    const { bound } = translator;
    const body = keepingSlots(translator.translate(calls));
    translator.bound = bound;
    const stays = body.every((step) => traitsOf(step).shape === 'filter');
    at = end ?? (stays ? (start ?? at) : undefined);
    const bind: Step[] =
      end === undefined ? [] : [translator.label(end, bound.has(end) || translator.loops.length > 0)];
    return [...move, ...body, ...bind];
  });
}

/** Whether the next steps get all that they need from the labels, and then leave the map of them behind. */
function needsNoMap({ calls, index }: Site, labels: ReadonlySet<string>, translator: Translator): boolean {
  const isLabel = (key: unknown) => typeof key === 'string' && labels.has(key) && !translator.sideEffects.has(key);
  if (translator.showsPath || calls[index].labels.length > 0) return false;
  for (const { name, args, labels: added } of calls.slice(index + 1)) {
    if (name === 'count') return args.length === 0;
    if (name === 'select') return args.every(isLabel);
    const comparesLabels =
      name === 'where' && isLabel(args[0]) && args[1] instanceof PredicateCall && labelsIn(args[1]).every(isLabel);
    const dedupsLabels = name === 'dedup' && args.length > 0 && args.every(isLabel);
    if (added.length > 0 || !(comparesLabels || dedupsLabels || (name === 'limit' && args.length === 1))) return false;
  }
  return false;
}

function match(call: Call, translator: Translator, site: Site): Plan {
  const patterns = traversals(call).flatMap(patternsOf);
  const leaves = flattened(patterns);
  const starts = [...new Set(leaves.flatMap(({ start }) => start ?? []))];
  const ends = new Set(leaves.flatMap(({ end }) => end ?? []));
  const labels = new Set(leaves.flatMap(({ start, end }) => [start ?? [], end ?? []].flat()));
  const { bound } = translator;
  // Rows that bring none of the start labels take the first one from which every pattern can be reached.
  const candidates = starts.length === 0 || starts.some((start) => bound.has(start)) ? [undefined] : starts;
  for (const first of candidates.toSorted((a, b) => Number(ends.has(a as string)) - Number(ends.has(b as string)))) {
    const ordered = solve(patterns, first === undefined ? bound : new Set([...bound, first]), labels);
    if (ordered === undefined) continue;
    const plan = [
      ...(first === undefined ? [] : [translator.label(first)]),
      ...compilePatterns(ordered, first, translator),
    ];
    if (needsNoMap(site, labels, translator)) return plan;
    return [
      ...plan,
      ...mapOf(
        'bindings',
        [...labels],
        [...labels].map((label) => [selectLabel(label, translator)]),
        false,
      ),
    ];
  }
  throw invalid('The provided match pattern is unsolvable: some pattern starts from a label that nothing binds.');
}

export const matchSteps: StepCompilers = { match };
