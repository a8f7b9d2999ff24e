import { double, isNumeric, ShardwalkError, toDouble, typeName, type Value, valueText } from '@shardwalk/core';
import { failure } from './arguments.ts';

export interface MathExpression {
  /** Each once, in order of first use. `_` is the current value. */
  readonly variables: readonly string[];
  evaluate(values: readonly Value[]): Value;
}

type Term = (variables: readonly number[]) => number;
type BinaryOperation = (a: number, b: number) => number;

const MAX_TOKENS = 1000;
const TOKEN_PATTERN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[a-zA-Z_]\w*|\S/g;

const FUNCTIONS = new Map<string, (value: number) => number>([
  ...(
    [
      'abs',
      'acos',
      'asin',
      'atan',
      'cbrt',
      'ceil',
      'cos',
      'cosh',
      'exp',
      'floor',
      'log',
      'log10',
      'sin',
      'sinh',
      'sqrt',
      'tan',
      'tanh',
    ] as const
  ).map((name) => [name, Math[name]] as const),
  ['log2', (value) => Math.log(value) / Math.LN2],
  ['signum', (value) => Math.sign(value) || 0],
]);

function divisor(value: number): number {
  if (value === 0) throw failure('Division by zero!');
  return value;
}

/** From the loosest binding to the tightest. Signs and `^` bind tighter still. */
const LEVELS: readonly ReadonlyMap<string, BinaryOperation>[] = [
  new Map([
    ['+', (a, b) => a + b],
    ['-', (a, b) => a - b],
  ]),
  new Map([
    ['*', (a, b) => a * b],
    ['/', (a, b) => a / divisor(b)],
    ['%', (a, b) => a % divisor(b)],
  ]),
];

const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

class MathParser {
  readonly variables: string[] = [];
  private readonly tokens: readonly string[];
  private next = 0;

  constructor(private readonly text: string) {
    this.tokens = text.match(TOKEN_PATTERN) ?? [];
    if (this.tokens.length > MAX_TOKENS) {
      throw new ShardwalkError('LIMIT', `A math() expression may have at most ${MAX_TOKENS} terms.`);
    }
  }

  whole(): Term {
    const term = this.binary(0);
    if (this.next < this.tokens.length) throw this.unexpected();
    return term;
  }

  private unexpected(): ShardwalkError {
    const found = this.next < this.tokens.length ? `'${this.tokens[this.next]}'` : 'end';
    return new ShardwalkError('INVALID', `Unexpected ${found} in math('${this.text}').`);
  }

  private take(token: string): boolean {
    const found = this.tokens[this.next] === token;
    if (found) this.next++;
    return found;
  }

  private binary(level: number): Term {
    if (level === LEVELS.length) return this.signed();
    let term = this.binary(level + 1);
    for (;;) {
      const operation = LEVELS[level].get(this.tokens[this.next]);
      if (operation === undefined) return term;
      this.next++;
      const left = term;
      const right = this.binary(level + 1);
      term = (values) => operation(left(values), right(values));
    }
  }

  private signed(): Term {
    if (this.take('+')) return this.signed();
    if (this.take('-')) {
      const operand = this.signed();
      return (values) => -operand(values);
    }
    const base = this.atom();
    if (!this.take('^')) return base;
    const exponent = this.signed();
    return (values) => base(values) ** exponent(values);
  }

  private atom(): Term {
    const token = this.tokens[this.next] ?? '';
    const closer = CLOSERS.get(token);
    if (closer === undefined && !/^(?:\w|\.\d)/.test(token)) throw this.unexpected();
    this.next++;
    if (closer !== undefined) {
      const inner = this.binary(0);
      if (!this.take(closer)) throw this.unexpected();
      return inner;
    }
    const apply = FUNCTIONS.get(token);
    if (apply !== undefined) {
      // Without brackets, as in `sin _ + 1`, a function takes all that follows.
      const operand = CLOSERS.has(this.tokens[this.next]) ? this.atom() : this.binary(0);
      return (values) => apply(operand(values));
    }
    if (/^[\d.]/.test(token)) {
      const constant = Number(token);
      return () => constant;
    }
    if (!this.variables.includes(token)) this.variables.push(token);
    const index = this.variables.indexOf(token);
    return (values) => values[index];
  }
}

export function parseMath(text: string): MathExpression {
  const parser = new MathParser(text);
  const term = parser.whole();
  const { variables } = parser;
  const numberOf = (value: Value, index: number): number => {
    if (isNumeric(value)) return toDouble(value);
    throw failure(
      `The variable ${variables[index]} for math() step must resolve to a Number - it is instead of type ` +
        `${typeName(value)} with value ${valueText(value)}`,
    );
  };
  return { variables, evaluate: (values) => double(term(values.map(numberOf))) };
}
