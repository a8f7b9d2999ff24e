import { type Argument, Bytecode, isList, type Predicate, PredicateCall, type Value, valueText } from '@shardwalk/core';
import { isPushable, type MapToken, type Plan, type Step } from '@shardwalk/engine';
import { misuse } from '../../functions/arguments.ts';
import { toPredicate } from '../../functions/index.ts';
import { ids, valueArgument } from '../arguments.ts';
import { type Call, isToken } from '../calls.ts';
import { compute } from '../modulators.ts';
import type { StepCompilers, Translator } from '../translator.ts';
import { valuesOf, where } from '../visibility.ts';

const NOTHING: Step = { kind: 'has', filter: { labels: [] } };

/** The values, if the test passes exactly those, or with `negated` all but those. */
function membersOf(test: Predicate): { values: readonly Value[]; negated: boolean } | undefined {
  if (test.op === 'eq' || test.op === 'neq') return { values: [test.operand], negated: test.op === 'neq' };
  if ((test.op !== 'within' && test.op !== 'without') || !isList(test.operand)) return undefined;
  return { values: test.operand, negated: test.op === 'without' };
}

function comparesText(test: Predicate): boolean {
  if ('parts' in test) return test.parts.every(comparesText);
  return 'part' in test ? comparesText(test.part) : test.op !== 'typeOf' && typeof test.operand === 'string';
}

function hasProperty(key: string, test: Predicate): Plan {
  if (isPushable(test)) return [{ kind: 'has', filter: { conditions: [{ key, test }] } }];
  return [
    where([
      { kind: 'properties', keys: [key], to: 'value' },
      { kind: 'is', test },
    ]),
  ];
}

function hasToken(call: Call, token: MapToken, test: Predicate, { strategies: { idKey } }: Translator): Plan {
  const members = membersOf(test);
  if (token === 'id' && idKey !== undefined) return hasProperty(idKey, test);
  if (token === 'id' && members !== undefined)
    return [{ kind: 'hasId', ids: ids(call, members.values), negated: members.negated }];
  if (token === 'label' && members?.negated === false) {
    return [
      { kind: 'has', filter: { labels: [...new Set(members.values.filter((label) => typeof label === 'string'))] } },
    ];
  }
  const asText = token === 'id' && comparesText(test) ? [compute('asString', valueText)] : [];
  return [where([{ kind: 'token', token, lenient: true }, ...asText, { kind: 'is', test }])];
}

function hasKeyed(call: Call, key: Argument, expected: Argument, translator: Translator): Plan {
  if (key === null) return [NOTHING];
  if (!isToken(key, 'T') && typeof key !== 'string') throw misuse('has', 'a property key or a token such as T.label');
  const token = typeof key === 'string' ? undefined : (key.name as MapToken);
  if (expected instanceof Bytecode) {
    const start: Plan = token === undefined ? valuesOf([key as string], translator) : [{ kind: 'token', token }];
    return [where([...start, ...translator.child(expected)])];
  }
  const test = toPredicate(expected);
  return token === undefined ? hasProperty(key as string, test) : hasToken(call, token, test, translator);
}

function hasAny(call: Call, negated: boolean, translator: Translator): Plan {
  const [key, extra] = call.args;
  if (extra !== undefined || (key !== null && typeof key !== 'string')) throw misuse(call.name, 'a property key');
  return [{ kind: 'exists', children: [valuesOf(key === null ? [] : [key], translator)], negated }];
}

function tokenStep(token: MapToken): StepCompilers[string] {
  return (call, translator) => {
    const { args } = call;
    if (args.length === 0) throw misuse(call.name, 'a predicate or at least one value');
    const isSingle = args[0] instanceof PredicateCall || (args.length === 1 && (token === 'value' || !isList(args[0])));
    const values = () => args.map((argument) => valueArgument(call, argument));
    const test: Predicate = isSingle
      ? toPredicate(args[0])
      : { op: 'within', operand: token === 'value' ? values() : values().flat() };
    return hasToken(call, token, test, translator);
  };
}

export const hasSteps: StepCompilers = {
  has(call, translator) {
    const { args } = call;
    if (args.length === 1) return hasAny(call, false, translator);
    if (args.length !== 2 && args.length !== 3)
      throw misuse('has', 'a key, a key and a value, or a label, a key and a value');
    const labelled = args.length === 3 ? hasToken(call, 'label', toPredicate(args[0]), translator) : [];
    return [...labelled, ...hasKeyed(call, args[args.length - 2], args[args.length - 1], translator)];
  },
  hasNot: (call, translator) => hasAny(call, true, translator),
  hasId: tokenStep('id'),
  hasLabel: tokenStep('label'),
  hasKey: tokenStep('key'),
  hasValue: tokenStep('value'),
};
