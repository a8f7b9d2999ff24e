import { ShardwalkError } from '@shardwalk/core';
import { isPlaceholder } from '../cells/read-cell.ts';
import { fault, quote, type ReadOptions } from '../graph-file.ts';
import { type Header, headerKind, parseHeader } from './header.ts';
import { RowScanner } from './row-scanner.ts';

/** Where a table starts in its file, and how its cells are separated. */
export interface TableLayout {
  readonly delimiter: string;
  /** Lines before the header, or before the first row if there is no header. */
  readonly skippedLines: number;
  /** `named`: a header of a known kind. `ends`: one whose first two columns are an edge's ends. */
  readonly firstRow: 'named' | 'ends' | Header;
  /** What was assumed, if the user should know. */
  readonly remark?: string;
}

/** A comma comes after the others, since it may be a decimal mark between them. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const MOST_TITLE_LINES = 50;
const MOST_SAMPLE_LINES = 2000;
const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;

interface SampleLine {
  readonly index: number;
  readonly text: string;
}

/** The cells of one line, without the empty ones at its end. */
function cellsOf(text: string, delimiter: string): string[] {
  const scanner = new RowScanner(delimiter);
  scanner.feed(text);
  scanner.finish();
  try {
    const cells = scanner.next() ? scanner.texts() : [];
    while (cells.at(-1) === '') cells.pop();
    return cells;
  } catch (error) {
    // A title may hold any quotes, and so may a row that is cut at the wrong delimiter.
    if (error instanceof ShardwalkError) return [];
    throw error;
  }
}

export function isComment(firstCode: number): boolean {
  return firstCode === 35 || firstCode === 37;
}

/** The header of an earlier file that had nothing else, as Neo4j's header files do. */
export interface CarriedHeader {
  readonly header: Header;
  readonly delimiter: string;
}

export function findLayout(sample: string, options: ReadOptions, carried: CarriedHeader | undefined): TableLayout {
  const all = sample.split(/\r\n?|\n/, MOST_SAMPLE_LINES + (options.skipLines ?? 0));
  const lines = all
    .map((text, index) => ({ index, text }))
    .slice(options.skipLines)
    .filter(({ text }) => /[^\s,;|"]/.test(text) && !text.startsWith('```'));
  const announced = /^"?sep=(.)"?[\s,;]*$/i.exec(lines[0]?.text ?? '')?.[1];
  if (announced !== undefined) lines.shift();
  const given = options.delimiter ?? announced;
  const delimiters = given === undefined ? DELIMITERS : [given];
  const rows = lines.filter(({ text }) => !isComment(text.trimStart().charCodeAt(0)));

  const named = options.header === false ? undefined : findNamedHeader(rows, delimiters);
  if (named !== undefined) return named;
  // The line that follows a Matrix Market banner gives the matrix's size.
  if (/^%%MatrixMarket/i.test(sample)) rows.shift();
  if (rows.length === 0) throw fault('the file has no rows.');
  if (carried !== undefined)
    return { delimiter: carried.delimiter, skippedLines: lines[0].index, firstRow: carried.header };
  const delimiter = commonDelimiter(rows, delimiters);
  if (delimiter === undefined) throw noHeader(rows[0]);
  return edgeListLayout(rows, delimiter, options.header);
}

function findNamedHeader(rows: readonly SampleLine[], delimiters: readonly string[]): TableLayout | undefined {
  let weak: TableLayout | undefined;
  for (const { index, text } of rows.slice(0, MOST_TITLE_LINES)) {
    const readings = delimiters.map((delimiter) => ({ delimiter, cells: cellsOf(text, delimiter) }));
    const marked = readings.some(({ delimiter, cells }) => delimiter !== ' ' && cells.length > 1);
    const [best] = readings
      .filter(({ delimiter, cells }) => headerKind(cells) !== undefined && !(marked && delimiter === ' '))
      .sort((a, b) => b.cells.length - a.cells.length);
    if (best === undefined) continue;
    // A title such as "Flights from Oslo to Rome" is no header.
    if (best.delimiter === ' ' && delimiters.length > 1 && commonDelimiter(rows, delimiters) !== ' ') continue;
    const titles = rows.findIndex((row) => row.index === index);
    const layout: TableLayout = {
      delimiter: best.cells.length === 1 && delimiters.length > 1 ? ',' : best.delimiter,
      skippedLines: index,
      firstRow: 'named',
      remark: titles === 0 ? undefined : `the header is on line ${index + 1}; the lines above it were left out.`,
    };
    if (headerKind(best.cells) !== 'ids') return layout;
    weak ??= layout;
  }
  return weak;
}

/** The first delimiter that splits most of the rows. */
function commonDelimiter(rows: readonly SampleLine[], delimiters: readonly string[]): string | undefined {
  const some = rows.slice(0, 4 * MOST_TITLE_LINES);
  return delimiters.find(
    (delimiter) => 2 * some.filter(({ text }) => cellsOf(text, delimiter).length > 1).length > some.length,
  );
}

function noHeader({ index, text }: SampleLine): ShardwalkError {
  return fault(
    `line ${index + 1}, ${quote(text)}, is not a known header. Vertices need a column ~id, :ID or id, and edges need ` +
      '~from and ~to, :START_ID and :END_ID, or source and target.',
  );
}

function edgeListLayout(lines: readonly SampleLine[], delimiter: string, header: boolean | undefined): TableLayout {
  const split = lines.map((line) => ({ ...line, cells: cellsOf(line.text, delimiter) }));
  const isNumeric = ({ cells }: { cells: string[] }): boolean => NUMBER.test(cells[0]) && NUMBER.test(cells[1]);
  let rows = split.slice(split.findIndex(({ cells }) => cells.length > 1));
  let named = header;
  if (named === undefined) {
    const firstNumeric = rows.findIndex(isNumeric);
    const wordsAbove = rows.slice(0, Math.max(0, firstNumeric)).every(({ cells }) => !NUMBER.test(cells[0]));
    const laterEnds = new Set(rows.slice(1).flatMap(({ cells }) => cells.slice(0, 2)));
    const firstEnds = rows[0].cells.slice(0, 2);
    if (
      firstEnds.every((end) => NUMBER.test(end)) ||
      firstEnds.some((end) => laterEnds.has(end)) ||
      rows.length === 1
    ) {
      named = false;
    } else if (firstNumeric > 0 && wordsAbove && rows.slice(firstNumeric, -1).every(isNumeric)) {
      const above = rows[firstNumeric - 1];
      named = above.cells.length === rows[firstNumeric].cells.length;
      if (named && above.cells.length > 2) throw unknownFirstRow(above);
      rows = rows.slice(named ? firstNumeric - 1 : firstNumeric);
    } else throw unknownFirstRow(rows[0]);
  }
  const [first] = rows;
  const guessed = header === undefined && (named || first.index !== lines[0].index);
  const remark = guessed
    ? `read as an edge list whose ${named ? 'header' : 'first edge'} is on line ${first.index + 1}.`
    : undefined;
  return { delimiter, skippedLines: first.index, firstRow: named ? 'ends' : impliedHeader(rows), remark };
}

function unknownFirstRow(row: SampleLine): ShardwalkError {
  return fault(
    `${noHeader(row).message} If the first two columns are the ends of edges, say whether this line names the ` +
      'columns, with --header or --no-header.',
  );
}

function impliedHeader(rows: readonly (SampleLine & { cells: string[] })[]): Header {
  const row = rows.find(({ cells }) => cells.length > 2 && !isPlaceholder(cells[2])) ?? rows[0];
  const further = row.cells.slice(2);
  if (further.length > 0 && !NUMBER.test(further[0].normalize('NFKC'))) {
    throw fault(
      `line ${row.index + 1}, ${quote(row.text)}, has a third cell that is no weight. Add a header that names the ` +
        'columns, such as source,target,label.',
    );
  }
  const names = further.map((_, index) => (index === 0 ? 'weight' : `column${index + 3}`));
  return parseHeader(['source', 'target', ...names], true);
}
