import { ValueMap } from '@shardwalk/core';
import type { MapToken, Plan, StepOf } from '@shardwalk/engine';
import { integerOf, misuse } from '../../functions/arguments.ts';
import { names, noArguments } from '../arguments.ts';
import { type Call, invalid, modulatorsOf } from '../calls.ts';
import { allBy, asOneStep } from '../modulators.ts';
import type { StepCompiler, StepCompilers, Translator } from '../translator.ts';
import { valuesOf, visibleProperties } from '../visibility.ts';

/** In the order of the bits of `WithOptions`. */
const MAP_TOKENS: readonly MapToken[] = ['id', 'label', 'key', 'value'];
const TOKENS_OPTION = '~tinkerpop.valueMap.tokens';

function token(which: StepOf<'token'>['token']): StepCompiler['compile'] {
  return (call, { strategies: { idKey } }) => {
    noArguments(call);
    if (which === 'id' && idKey !== undefined) return [{ kind: 'properties', keys: [idKey], to: 'value' }];
    return [{ kind: 'token', token: which }];
  };
}

function chosenTokens(call: Call): readonly MapToken[] {
  let bits = call.args[0] === true ? -1 : 0;
  for (const { args } of modulatorsOf(call, 'with')) {
    if (args[0] !== TOKENS_OPTION) continue;
    const [, chosen = true] = args;
    const added = integerOf(chosen);
    if (typeof chosen !== 'boolean' && added === undefined)
      throw misuse('with', 'WithOptions.ids, labels, keys, values or all');
    bits = added === undefined ? -Number(chosen) : bits | added;
  }
  return MAP_TOKENS.filter((_, bit) => (bits >> bit) & 1);
}

function propertyMap(call: Call, translator: Translator): Plan {
  const form = call.name as StepOf<'propertyMap'>['form'];
  const keys = names(call, form === 'valueMap' && typeof call.args[0] === 'boolean' ? call.args.slice(1) : call.args);
  const tokens = form === 'elementMap' ? MAP_TOKENS : form === 'valueMap' ? chosenTokens(call) : [];
  const distinctKeys = keys && [...new Set(keys)];
  const visible = visibleProperties(distinctKeys, translator);
  const map: Plan = [{ kind: 'propertyMap', form, keys: distinctKeys, tokens, children: visible && [visible] }];
  const children = allBy(call, translator);
  if (children.length === 0) return map;
  if (children.length > 1) throw invalid('valueMap()/propertyMap() step can only have one by modulator.');
  return asOneStep([
    ...map,
    {
      kind: 'mapItems',
      name: 'byEachValue()',
      children,
      itemsOf: (value) => (value as ValueMap).values(),
      rebuild: (value, results) =>
        new ValueMap(
          (value as ValueMap)
            .keys()
            .flatMap((key, at) => ((results[at] ?? null) === null ? [] : [[key, results[at] ?? null] as const])),
        ),
    },
  ]);
}

export const elementSteps: StepCompilers = {
  id: token('id'),
  label: token('label'),
  key: token('key'),
  value: token('value'),
  element: token('element'),
  values: (call, translator) => valuesOf(names(call, call.args), translator),
  properties(call, translator) {
    const keys = names(call, call.args);
    return visibleProperties(keys, translator) ?? [{ kind: 'properties', keys, to: 'property' }];
  },
  valueMap: { takes: ['by'], compile: propertyMap },
  propertyMap: { takes: ['by'], compile: propertyMap },
  elementMap: propertyMap,
};
