import { fault, quote } from '../graph-file.ts';

export type DecimalMark = 'point' | 'comma';

/** What is known of how a table writes its numbers. */
export interface NumberHabit {
  /** From a flag, or from cells that can be read in only one way. */
  readonly mark?: DecimalMark;
  /** The flag was given, so the other mark is an error. */
  readonly strict: boolean;
  /** The mark that goes with the table's delimiter. */
  readonly usual: DecimalMark;
}

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[+-]?\d+)?$/i,
  comma: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d+))?(e[+-]?\d+)?$/i,
};
const MAX_NUMBER_CHARS = 2000;

function readWith(mark: DecimalMark, text: string): string | undefined {
  if (text.length > MAX_NUMBER_CHARS) return undefined;
  // NFKC turns full-width digits and no-break spaces into the plain ones.
  const match = SPELLINGS[mark].exec(text.normalize('NFKC').replace('−', '-'));
  if (match === null) return undefined;
  const [, sign, whole, fraction = '', exponent = ''] = match;
  if (whole === '' && fraction === '') return undefined;
  return `${sign}${whole.replace(/\D/g, '') || '0'}${fraction === '' ? '' : `.${fraction}`}${exponent}`;
}

/** The mark that a cell proves, if it is a number under only one. */
export function markShownBy(text: string): DecimalMark | undefined {
  if (!text.includes('.') && !text.includes(',')) return undefined;
  const point = readWith('point', text) !== undefined;
  if (point === (readWith('comma', text) !== undefined)) return undefined;
  return point ? 'point' : 'comma';
}

/** A cell's number, with a decimal point and no grouping, or undefined if it is none. */
export function plainNumber(text: string, habit: NumberHabit, integral: boolean): string | undefined {
  if (habit.mark === 'point' && text.length <= MAX_NUMBER_CHARS && PLAIN.test(text)) return text;
  if (habit.mark !== undefined) {
    const read = readWith(habit.mark, text);
    if (read !== undefined || habit.strict) return read;
  }
  const point = readWith('point', text);
  const comma = readWith('comma', text);
  if (point === undefined || comma === undefined || point === comma) return point ?? comma;
  // What is left looks like 1.234 or 1,234.
  const [asDecimal, asGrouped] = text.includes('.') ? [point, comma] : [comma, point];
  const usualMark = text.includes(habit.usual === 'point' ? '.' : ',');
  if (usualMark) return asDecimal;
  if (integral && !asDecimal.endsWith('.000')) return asGrouped;
  throw fault(
    `${quote(text)} could be ${asDecimal} or ${asGrouped}. Say which with --decimal point or --decimal comma.`,
  );
}
