import { type Argument, Bytecode, type Value, ValueMap } from '@shardwalk/core';
import type { Plan, Pop, StepOf } from '@shardwalk/engine';
import { misuse } from '../../functions/arguments.ts';
import { names } from '../arguments.ts';
import { type Call, invalid, isToken } from '../calls.ts';
import { allBy, asOneStep, byRing, column } from '../modulators.ts';
import type { StepCompilers, Translator } from '../translator.ts';

export function selectKey(key: Value, translator: Translator, pop: Pop = 'last'): StepOf<'select'> {
  const isName = typeof key === 'string';
  const sideEffect = isName ? translator.sideEffects.get(key) : undefined;
  const slot = isName && pop === 'last' ? translator.slotOf(key) : undefined;
  return { kind: 'select', key, pop, slot, sideEffects: sideEffect === undefined ? [] : [sideEffect] };
}

export function selectLabel(label: string, translator: Translator): StepOf<'select'> {
  return { kind: 'select', key: label, pop: 'last', slot: translator.slotOf(label), sideEffects: [], onlyLabels: true };
}

/** A map of the operands. A missing one drops the row if `needsAll`, and is else left out. */
export function mapOf(name: string, keys: readonly string[], children: readonly Plan[], needsAll: boolean): Plan {
  const apply: StepOf<'compute'>['apply'] = (_, operands) => {
    const map = new ValueMap();
    for (let index = 0; index < keys.length; index++) {
      const operand = operands[index];
      if (operand !== undefined) map.set(keys[index], operand);
      else if (needsAll) return undefined;
    }
    return map;
  };
  return [{ kind: 'compute', name: `${name}(${keys.join(', ')})`, children, apply }];
}

function select(call: Call, translator: Translator): Plan {
  const [first] = call.args;
  const pop = isToken(first, 'Pop') ? (first.name as Pop) : undefined;
  const keys: readonly Argument[] = pop === undefined ? call.args : call.args.slice(1);
  if (isToken(first, 'Column') && keys.length === 1) {
    if (call.modulators.length > 0) throw invalid(`select(${first.name}) takes no by().`);
    return [column(first.name)];
  }
  if (keys.length === 1) {
    const [key] = keys;
    if (!(key instanceof Bytecode) && key !== null && typeof key !== 'string')
      throw misuse('select', 'keys or a traversal');
    const sideEffects = [...translator.sideEffects.values()];
    const step: StepOf<'select'> =
      key instanceof Bytecode
        ? { kind: 'select', key: null, pop: pop ?? 'mixed', sideEffects, children: [translator.child(key)] }
        : selectKey(key, translator, pop);
    return asOneStep([step, ...(allBy(call, translator).at(-1) ?? [])]);
  }
  const labels = names(call, keys);
  if (labels === undefined) throw misuse('select', 'keys or a traversal');
  const by = byRing(call, translator);
  const children = labels.map((label, turn) => [selectKey(label, translator, pop), ...by(turn)]);
  return mapOf('select', labels, children, true);
}

function project(call: Call, translator: Translator): Plan {
  const keys = names(call, call.args);
  if (keys === undefined) throw misuse('project', 'at least one key');
  if (new Set(keys).size < keys.length) throw invalid('keys must be unique in ProjectStep.');
  const by = byRing(call, translator);
  return mapOf(
    'project',
    keys,
    keys.map((_, turn) => by(turn)),
    false,
  );
}

export const selectSteps: StepCompilers = {
  select: { takes: ['by'], compile: select },
  project: { takes: ['by'], compile: project },
};
