import { closest } from 'fastest-levenshtein';
import * as v from 'valibot';
import { ShardwalkError } from '../errors.ts';
import type { SettingOverrides } from '../requests.ts';
import { BoxedNumber } from '../values/scalars.ts';
import { clusterSettings } from './cluster.ts';
import type { Setting, SettingScope } from './declaration.ts';
import { graphSettings } from './graph.ts';
import { gremlinServerSettings } from './gremlin-server.ts';
import { gsqlSettings } from './gsql.ts';
import { importSettings } from './import.ts';
import { limitSettings } from './limits.ts';
import { natsSettings } from './nats.ts';
import { querySettings } from './query.ts';
import { monitoringSettings, securitySettings } from './server.ts';
import { storageSettings } from './storage.ts';
import { cacheSettings, transactionSettings } from './transactions.ts';

export type { Setting };

export const settingDeclarations = {
  ...clusterSettings,
  ...graphSettings,
  ...importSettings,
  ...limitSettings,
  ...securitySettings,
  ...monitoringSettings,
  ...natsSettings,
  ...gremlinServerSettings,
  ...querySettings,
  ...gsqlSettings,
  ...transactionSettings,
  ...cacheSettings,
  ...storageSettings,
};

export type SettingName = keyof typeof settingDeclarations;
export type SettingValue<Name extends SettingName> = (typeof settingDeclarations)[Name]['default'];

const namesBySpelling = new Map<string, SettingName>();
for (const [name, { aliases = [] }] of Object.entries<Setting<unknown>>(settingDeclarations)) {
  for (const spelling of [name, ...aliases]) namesBySpelling.set(spelling, name as SettingName);
}

export function isSettingName(spelling: string): boolean {
  return namesBySpelling.has(spelling);
}

function nameOf(spelling: string): SettingName {
  const name = namesBySpelling.get(spelling);
  if (name !== undefined) return name;
  const shown = spelling.slice(0, 100);
  const nearest = closest(shown, [...namesBySpelling.keys()]);
  throw new ShardwalkError('INVALID', `Unknown setting '${shown}'. Did you mean '${nearest}'?`);
}

export function scopeOfSetting(spelling: string): SettingScope {
  return settingDeclarations[nameOf(spelling)].scope;
}

function parse(name: SettingName, given: unknown): unknown {
  const { type }: Setting<unknown> = settingDeclarations[name];
  const plain = given instanceof BoxedNumber ? given.value : given;
  const parsed = v.safeParse(type.schema, plain);
  if (parsed.success) return parsed.output;
  throw new ShardwalkError('INVALID', `Setting '${name}' must be ${type.expected}, not '${String(plain)}'.`);
}

/** An immutable set of validated settings. */
export class Settings {
  static readonly defaults = new Settings(new Map());

  private constructor(private readonly given: ReadonlyMap<SettingName, unknown>) {}

  get<Name extends SettingName>(name: Name): SettingValue<Name> {
    return (this.given.get(name) ?? settingDeclarations[name].default) as SettingValue<Name>;
  }

  /** Whether the user chose a value, for defaults that depend on other settings. */
  isGiven(name: SettingName): boolean {
    return this.given.has(name);
  }

  /** Overrides from a process's flags or configuration file. */
  with(overrides: SettingOverrides): Settings {
    const pairs = Object.entries(overrides);
    if (pairs.length === 0) return this;
    const given = new Map(this.given);
    for (const [spelling, value] of pairs) {
      const name = nameOf(spelling);
      given.set(name, parse(name, value));
    }
    return new Settings(given);
  }

  /** Overrides from one request, which may only touch settings of that scope. */
  forRequest(overrides: SettingOverrides): Settings {
    for (const spelling of Object.keys(overrides)) {
      const scope = scopeOfSetting(spelling);
      if (scope !== 'request') {
        throw new ShardwalkError('INVALID', `Setting '${spelling}' belongs to the ${scope}, not to one request.`);
      }
    }
    return this.with(overrides);
  }
}
