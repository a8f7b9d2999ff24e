import { readFile } from 'node:fs/promises';
import {
  messageOf,
  type SettingOverrides,
  Settings,
  ShardwalkError,
  scopeOfSetting,
  settingDeclarations,
} from '@shardwalk/core';
import { type Invocation, UsageError } from './command.ts';

/** Reads a text file that a user names, in UTF-8 or, given its byte-order mark, UTF-16. */
export async function readUserText(path: string): Promise<string> {
  let bytes: Buffer;
  try {
    bytes = await readFile(path);
  } catch (error) {
    throw new ShardwalkError('INVALID', `Cannot read ${path}: ${messageOf(error)}`);
  }
  const mark = bytes.subarray(0, 2).toString('hex');
  return new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(bytes);
}

/** Reads YAML, JSON or, by its name, a .properties file. */
export async function readUserDocument(path: string): Promise<unknown> {
  const text = await readUserText(path);
  try {
    const loaded = /\.properties$/i.test(path) ? await import('dot-properties') : await import('yaml');
    // In the bundle, a CommonJS package that is loaded on demand has only a default export.
    const { parse } = 'parse' in loaded ? loaded : (loaded as { default: { parse: unknown } }).default;
    return (parse as (text: string) => unknown)(text);
  } catch (error) {
    throw new ShardwalkError('INVALID', `${path}: ${messageOf(error)}`);
  }
}

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `{ query: { batch: { enabled: false } } }` means `query.batch.enabled`. */
function flatten(mapping: Record<string, unknown>, prefix = ''): [string, unknown][] {
  return Object.entries(mapping).flatMap(([key, value]): [string, unknown][] =>
    isMapping(value)
      ? flatten(value, `${prefix}${key}.`)
      : [[prefix + key, Array.isArray(value) ? value.join() : value]],
  );
}

export function splitAssignment(option: string, assignment: string): [string, string] {
  const equals = assignment.indexOf('=');
  if (equals < 1) throw new UsageError(`--${option} takes NAME=VALUE, not '${assignment}'.`);
  return [assignment.slice(0, equals).trim(), assignment.slice(equals + 1)];
}

/** `cache.db-cache-size` is `SHARDWALK_CACHE_DB_CACHE_SIZE`. */
function environmentOverrides(): SettingOverrides {
  const pairs = Object.keys(settingDeclarations).map((name) => [
    name,
    process.env[`SHARDWALK_${name.toUpperCase().replace(/\W/g, '_')}`],
  ]);
  return Object.fromEntries(pairs.filter(([, value]) => value));
}

export async function readSettings(
  file: string | undefined,
  assignments: readonly string[],
): Promise<Pick<Invocation, 'settings' | 'overrides' | 'requestOverrides'>> {
  const document = (file === undefined ? undefined : await readUserDocument(file)) ?? {};
  if (!isMapping(document)) throw new ShardwalkError('INVALID', `${file} must map the names of settings to values.`);
  const fromFile = Object.fromEntries(flatten(document));
  const fromFlags = Object.fromEntries(assignments.map((text) => splitAssignment('set', text)));
  const standing = { ...fromFile, ...environmentOverrides() };
  const settings = Settings.defaults.with(standing).with(fromFlags);
  const forRequests = Object.entries(standing).filter(([name]) => scopeOfSetting(name) === 'request');
  return {
    settings,
    overrides: { ...fromFile, ...fromFlags },
    requestOverrides: { ...Object.fromEntries(forRequests), ...fromFlags },
  };
}
