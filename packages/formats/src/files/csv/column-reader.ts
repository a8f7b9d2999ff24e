import { equivalenceKey, ShardwalkError, type Value } from '@shardwalk/core';
import { looksLikeDate, orderShownBy } from '../cells/dates.ts';
import { markShownBy, plainNumber } from '../cells/numbers.ts';
import {
  type CellType,
  type Habit,
  integerSpelled,
  isNumberType,
  isPlaceholder,
  readCell,
  readId,
} from '../cells/read-cell.ts';
import { fault, quote, type ReadOptions } from '../graph-file.ts';
import type { Column, Header } from './header.ts';
import type { RowScanner } from './row-scanner.ts';

const BEYOND_LATIN = /[\u0300-\uffff]/;
/** How a data frame writes the integers of a column that has had a gap in it. */
const INTEGER_WITH_POINT = /^(-?\d+)[.,]0$/;
/** How a spreadsheet writes a long integer, after dropping its last digits. */
const ROUNDED_INTEGER = /^\d(?:[.,]\d+)?E\+\d\d$/;

/** Reads one column's cells, in the way that its type and the table's first rows call for. */
export class ColumnReader {
  readonly type: CellType | undefined;
  private readonly takesSmallIntegers: boolean;
  private readonly isText: boolean;

  constructor(
    readonly column: Column,
    readonly index: number,
    /** A type that the header left open and the first rows showed. */
    private readonly inferred: CellType | undefined,
    private readonly habit: Habit,
  ) {
    this.type = column.type ?? inferred;
    this.isText = this.type === undefined || this.type === 'string' || this.type === 'text';
    this.takesSmallIntegers =
      column.space === undefined && (this.type === 'int' || (this.type === undefined && column.role !== 'property'));
  }

  /** Whether `""` can be a value here. */
  get holdsText(): boolean {
    return this.isText || this.type === 'binary';
  }

  id(row: RowScanner): Value {
    const small = this.takesSmallIntegers ? row.smallInteger(this.index) : undefined;
    if (small !== undefined) return small;
    const text = row.text(this.index);
    if (this.column.space !== undefined) return `${this.column.space}:${composed(text)}`;
    if (this.column.type !== undefined) return this.read(text);
    if (ROUNDED_INTEGER.test(text)) {
      const advice = `Format the column as text and save it again, or call it ${quote(`${this.column.name}:string`)}.`;
      throw fault(`the id ${quote(text)} looks like a number that a spreadsheet has rounded. ${advice}`);
    }
    return readId(this.inferred === 'int' ? text.replace(INTEGER_WITH_POINT, '$1') : composed(text));
  }

  value(row: RowScanner): Value {
    return (this.takesSmallIntegers ? row.smallInteger(this.index) : undefined) ?? this.read(row.text(this.index));
  }

  values(row: RowScanner): Value[] {
    const values = splitList(row.text(this.index)).map((item) => this.read(item));
    return this.column.distinct ? [...new Map(values.map((value) => [equivalenceKey(value), value])).values()] : values;
  }

  /** Several labels become one, joined by `::`, as TinkerPop does for Neo4j. */
  label(row: RowScanner): string {
    const text = row.text(this.index);
    return this.type === 'text' ? (this.read(text) as string) : splitList(composed(text)).join('::');
  }

  read(text: string): Value {
    if (this.type === undefined || this.type === 'string') return composed(text);
    try {
      if (this.inferred !== 'int') return readCell(this.type, text, this.habit);
      return integerSpelled(text) ?? wholeIn(text, this.habit) ?? readCell('double', text, this.habit);
    } catch (error) {
      if (!(error instanceof ShardwalkError)) throw error;
      const { name } = this.column;
      const advice =
        this.inferred === undefined ? '' : ` To keep text in it, call the column ${quote(`${name}:string`)}.`;
      throw fault(`column ${quote(name)}: ${error.message}${advice}`);
    }
  }
}

/** An accent typed as a character of its own, as macOS stores it, would otherwise not match a query's. */
function composed(text: string): string {
  return BEYOND_LATIN.test(text) ? text.normalize() : text;
}

function splitList(text: string): string[] {
  return text
    .split(/(?<!\\);/)
    .map((item) => item.replaceAll('\\;', ';').trim())
    .filter((item) => item !== '');
}

function onlyOne<T>(found: readonly (T | undefined)[]): T | undefined {
  const distinct = new Set(found);
  distinct.delete(undefined);
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

function wholeIn(text: string, habit: Habit): Value | undefined {
  return integerSpelled(plainNumber(text, habit, false) ?? '');
}

/** Leading zeros, a plus sign or more digits than a long holds mark a code, such as a telephone number. */
function isNumber(cell: string, habit: Habit): boolean {
  const settled = { ...habit, mark: habit.mark ?? habit.usual };
  return !/^(?:\+|0\d|\d{20})/.test(cell) && plainNumber(cell, settled, false) !== undefined;
}

/** Placeholders do not make a column text, so that the user hears of them. */
function inferType(all: readonly string[], habit: Habit): CellType | undefined {
  const cells = all.filter((cell) => !isPlaceholder(cell));
  if (cells.length === 0) return undefined;
  if (cells.every((cell) => /^(?:true|false)$/i.test(cell))) return 'bool';
  if (!cells.every((cell) => isNumber(cell, habit))) return cells.every(looksLikeDate) ? 'date' : undefined;
  return cells.every((cell) => wholeIn(cell, { ...habit, mark: habit.mark ?? habit.usual }) !== undefined)
    ? 'int'
    : 'double';
}

/** Looks in the table's first rows for what the header does not say. A column's own cells outrank the others'. */
export function columnReaders(
  { columns, dialect }: Header,
  rows: readonly (readonly string[])[],
  delimiter: string,
  options: ReadOptions,
  warn: (message: string) => void,
): ColumnReader[] {
  const isOpen = ({ role, type }: Column): boolean => dialect === 'plain' && role === 'property' && type === undefined;
  const evidence = columns.map((column, index) => {
    const wanted = isOpen(column) || isNumberType(column.type) || column.type === 'date';
    const cells = (wanted ? rows : [])
      .map((row) => row[index] ?? '')
      .flatMap((cell) => (column.many ? splitList(cell) : cell))
      .filter((cell) => cell !== '' && !options.nullValues?.includes(cell));
    const dated = column.type === 'date';
    return {
      cells,
      mark: dated ? undefined : onlyOne(cells.map(markShownBy)),
      order: dated || isOpen(column) ? cells.map(orderShownBy).find((order) => order !== undefined) : undefined,
    };
  });
  const tableMark = onlyOne(evidence.map(({ mark }) => mark));
  const tableOrder = onlyOne(evidence.map(({ order }) => order));
  return columns.map((column, index) => {
    const { cells, mark, order } = evidence[index];
    const habit: Habit = {
      mark: options.decimal ?? mark ?? tableMark,
      strict: options.decimal !== undefined,
      usual: delimiter === ';' ? 'comma' : 'point',
      dateOrder: options.dateOrder ?? order ?? tableOrder,
      centuryStart: options.centuryStart,
    };
    if (!isOpen(column)) {
      const isId = column.type === undefined && ['id', 'from', 'to'].includes(column.role) && column.key === undefined;
      const pointed = isId && rows.every((row) => !row[index] || INTEGER_WITH_POINT.test(row[index]));
      return new ColumnReader(column, index, pointed && rows.some((row) => row[index]) ? 'int' : undefined, habit);
    }
    const inferred = inferType(cells, habit);
    const words = inferred === undefined ? cells.filter((cell) => !/^[\d\s+.,-]+$/.test(cell)) : [];
    if (words.length > 0 && 2 * words.length < cells.length) {
      warn(`column ${quote(column.name)} holds mostly numbers, but was read as text because of ${quote(words[0])}.`);
    }
    return new ColumnReader(column, index, inferred, habit);
  });
}
