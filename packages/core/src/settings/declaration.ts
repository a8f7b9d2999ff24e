import * as v from 'valibot';

/**
 * `request`: a process's default, which one request or transaction may override.
 * `process`: read when a router or storage node starts.
 * `graph`: fixed when the graph is made.
 */
export type SettingScope = 'request' | 'process' | 'graph';

export interface SettingType<T> {
  /** Completes "must be …" in errors, and names the type in the docs. */
  readonly expected: string;
  /** Takes both typed values and their text, since flags and SET give only text. */
  readonly schema: v.GenericSchema<unknown, T>;
}

export interface Setting<T> {
  readonly type: SettingType<T>;
  readonly default: T;
  readonly scope: SettingScope;
  readonly description: string;
  readonly aliases?: readonly string[];
}

export function setting<T>(
  type: SettingType<T>,
  initial: NoInfer<T>,
  scope: SettingScope,
  description: string,
  aliases?: readonly string[],
): Setting<T> {
  return { type, default: initial, scope, description, aliases };
}

const trimmedText = v.pipe(v.union([v.string(), v.number(), v.bigint(), v.boolean()]), v.transform(String), v.trim());

export const text: SettingType<string> = { expected: 'text', schema: trimmedText };

export const flag: SettingType<boolean> = {
  expected: 'true or false',
  schema: v.pipe(
    trimmedText,
    v.toLowerCase(),
    v.picklist(['true', 'false']),
    v.transform((word) => word === 'true'),
  ),
};

export function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): SettingType<number> {
  return {
    expected: max === Number.MAX_SAFE_INTEGER ? `an integer from ${min}` : `an integer from ${min} to ${max}`,
    schema: v.pipe(trimmedText, v.regex(/^-?\d+$/), v.transform(Number), v.minValue(min), v.maxValue(max)),
  };
}

export function oneOf<const Choice extends string>(...choices: Choice[]): SettingType<Choice> {
  return {
    expected: `one of ${choices.join(', ')}`,
    schema: v.pipe(trimmedText, v.toLowerCase(), v.picklist(choices)),
  };
}

const SIZE_PATTERN = /^(\d+(?:\.\d+)?)\s*(?:([kmgt])i?)?b?$/i;

function bytesOf(size: string): number {
  const [, amount, unit] = SIZE_PATTERN.exec(size) ?? [];
  return unit === undefined
    ? Number(amount)
    : Math.round(Number(amount) * 1024 ** ('kmgt'.indexOf(unit.toLowerCase()) + 1));
}

const size = v.pipe(trimmedText, v.regex(SIZE_PATTERN), v.transform(bytesOf));

export const byteSize: SettingType<number> = {
  expected: 'a size such as 65536, 192KB or 2GB',
  schema: v.pipe(size, v.integer()),
};

/** A value below 1 is a fraction. */
export const fractionOrByteSize: SettingType<number> = {
  expected: 'a fraction below 1, or a size such as 256MB',
  schema: size,
};
