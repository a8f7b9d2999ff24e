import { double, isNumeric, type Numeric, toDouble, type Value } from '@shardwalk/core';
import {
  type Accumulator,
  compareData,
  type Datum,
  type DatumKey,
  isUnknown,
  keyOf,
  sizeOfValue,
} from '@shardwalk/engine';
import { add, divide, integer, isWhole, multiply } from '../values/numbers.ts';
import { array, type Library, strict } from './definition.ts';

class Count implements Accumulator {
  private count = 0;

  add(datum: Datum, times: number): number {
    if (!isUnknown(datum)) this.count += times;
    return 0;
  }

  result(): Datum {
    return integer(this.count);
  }
}

/** Values that are not numbers are skipped, as unknown ones are. */
class Sum implements Accumulator {
  protected count = 0;
  /** Small integers gather here, where adding them costs no bigint. */
  private small = 0;
  private rest: Numeric = 0;

  add(datum: Datum, times: number): number {
    if (!isNumeric(datum)) return 0;
    this.count += times;
    const isSmall =
      typeof datum === 'number' && isWhole(datum) && Math.abs(this.small) + Math.abs(datum * times) < 2 ** 53;
    if (isSmall) this.small += datum * times;
    else this.rest = add(this.rest, times === 1 ? datum : multiply(datum, integer(times)));
    return 0;
  }

  result(): Numeric | null {
    return this.count === 0 ? null : add(this.rest, integer(this.small));
  }
}

class Average extends Sum {
  override result(): Numeric | null {
    return divide(super.result() ?? 0, integer(this.count));
  }
}

class Extreme implements Accumulator {
  private best: Value = null;

  constructor(private readonly sign: 1 | -1) {}

  add(datum: Datum): number {
    if (!isUnknown(datum) && (this.best === null || this.sign * compareData(datum, this.best) > 0)) this.best = datum;
    return 0;
  }

  result(): Datum {
    return this.best;
  }
}

/** Welford's method, which does not cancel as a sum of squares does. */
class Variance implements Accumulator {
  private count = 0;
  private mean = 0;
  private squares = 0;

  constructor(
    private readonly lostDegrees: 0 | 1,
    private readonly exponent: 1 | 0.5,
  ) {}

  add(datum: Datum, times: number): number {
    if (!isNumeric(datum)) return 0;
    const offset = toDouble(datum) - this.mean;
    this.count += times;
    this.mean += (offset * times) / this.count;
    this.squares += times * offset * (toDouble(datum) - this.mean);
    return 0;
  }

  result(): Datum {
    const degrees = this.count - this.lostDegrees;
    return degrees <= 0 ? null : double((this.squares / degrees) ** this.exponent);
  }
}

class Collect implements Accumulator {
  private readonly items: Value[] = [];

  add(datum: Datum, times: number): number {
    if (datum === undefined) return 0;
    for (let copy = 0; copy < times; copy++) this.items.push(datum);
    return sizeOfValue(datum) + 8 * times;
  }

  result(): Datum {
    return this.items;
  }
}

class Distinct implements Accumulator {
  private readonly seen = new Set<DatumKey>();

  constructor(private readonly inner: Accumulator) {}

  add(datum: Datum): number {
    const key = keyOf(datum);
    return this.seen.size < this.seen.add(key).size ? 32 + sizeOfValue(key) + this.inner.add(datum, 1) : 0;
  }

  result(): Datum {
    return this.inner.result();
  }
}

const AGGREGATES = new Map<string, () => Accumulator>([
  ['COUNT', () => new Count()],
  ['SUM', () => new Sum()],
  ['AVG', () => new Average()],
  ['MIN', () => new Extreme(-1)],
  ['MAX', () => new Extreme(1)],
  ['VAR_POP', () => new Variance(0, 1)],
  ['VAR_SAMP', () => new Variance(1, 1)],
  ['VARIANCE', () => new Variance(1, 1)],
  ['STDDEV_POP', () => new Variance(0, 0.5)],
  ['STDDEV_SAMP', () => new Variance(1, 0.5)],
  ['STDDEV', () => new Variance(1, 0.5)],
  ['ARRAY_AGG', () => new Collect()],
]);

export function isAggregate(name: string): boolean {
  return AGGREGATES.has(name);
}

export function accumulatorOf(name: string, distinct: boolean): () => Accumulator {
  const make = AGGREGATES.get(name) as () => Accumulator;
  return distinct ? () => new Distinct(make()) : make;
}

function fold(name: string, items: readonly Value[]): Datum {
  const accumulator = accumulatorOf(name, false)();
  for (const item of items) accumulator.add(item, 1);
  return accumulator.result();
}

/** Each aggregate also applies to an array: ARRAY_SUM skips NULL, and STRICT_SUM gives NULL if there is one. */
export const arrayAggregates: Library = Object.fromEntries(
  [...AGGREGATES.keys()]
    .filter((name) => name !== 'ARRAY_AGG')
    .flatMap((name) => [
      [`ARRAY_${name}`, strict([array], (items) => fold(name, items))],
      [
        `STRICT_${name}`,
        strict([array], (items) => (name === 'COUNT' ? items.length : items.includes(null) ? null : fold(name, items))),
      ],
    ]),
);
