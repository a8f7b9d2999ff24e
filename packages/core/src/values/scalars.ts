/**
 * Gremlin's scalar types. The common ones are plain JavaScript values, so that hot paths allocate nothing:
 *
 *   int     a number that is a 32-bit integer      long     bigint
 *   double  any other number, or a BoxedNumber     string, boolean, null   themselves
 *
 * Make doubles with `double()`, which boxes the whole ones that would otherwise read as ints.
 */

export class BoxedNumber {
  constructor(
    readonly type: 'byte' | 'short' | 'float' | 'double',
    readonly value: number,
  ) {}
}

export function isInt32(value: number): boolean {
  return (value | 0) === value && (value !== 0 || 1 / value > 0);
}

export function double(value: number): number | BoxedNumber {
  return isInt32(value) ? new BoxedNumber('double', value) : value;
}

export function float(value: number): BoxedNumber {
  return new BoxedNumber('float', Math.fround(value));
}

export class BigInteger {
  constructor(readonly value: bigint) {}
}

/** The number `unscaled` × 10^-`scale`. */
export class BigDecimal {
  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {}
}

export type Numeric = number | bigint | BoxedNumber | BigInteger | BigDecimal;

export function isNumeric(value: unknown): value is Numeric {
  return (
    typeof value === 'number' ||
    typeof value === 'bigint' ||
    value instanceof BoxedNumber ||
    value instanceof BigInteger ||
    value instanceof BigDecimal
  );
}

/** An instant to the nanosecond, with the UTC offset that it was written in. */
export class DateTime {
  constructor(
    readonly epochSeconds: number,
    readonly nanos: number = 0,
    readonly offsetSeconds: number = 0,
  ) {}
}

export class Duration {
  constructor(
    readonly seconds: bigint,
    readonly nanos: number = 0,
  ) {}
}

export class Uuid {
  /** `text` is the lower-case 8-4-4-4-12 form. */
  constructor(readonly text: string) {}
}

export class Char {
  constructor(readonly text: string) {}
}

/** A constant of one of Gremlin's enums, such as `T.id`: `type` is `T` and `name` is `id`. Compare with `===`. */
export class Token {
  private static readonly interned = new Map<string, Token>();

  private constructor(
    readonly type: string,
    readonly name: string,
  ) {}

  /** Callers check `type` and `name` against the enums first, since tokens are kept for good. */
  static of(type: string, name: string): Token {
    const key = `${type}.${name}`;
    let token = Token.interned.get(key);
    if (token === undefined) {
      token = new Token(type, name);
      Token.interned.set(key, token);
    }
    return token;
  }
}

export type Scalar = null | boolean | string | Numeric | DateTime | Duration | Uuid | Char | Uint8Array | Token;
