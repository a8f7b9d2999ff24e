import { ShardwalkError } from '@shardwalk/core';
import type { GraphSink, ReadOptions, TextParser } from '../graph-file.ts';
import { columnReaders } from './column-reader.ts';
import { type Header, parseHeader, withDeclaredTypes, withUsualCase } from './header.ts';
import { RowReader } from './row-reader.ts';
import { RowScanner } from './row-scanner.ts';
import { type CarriedHeader, findLayout, isComment, type TableLayout } from './table-layout.ts';

/** Takes a header from a file that has no rows to the files after it that have no header. */
export interface HeaderCarrier {
  carried?: CarriedHeader;
}

const MOST_SAMPLE_ROWS = 1000;

/** Reads Gremlin CSV, tables with Neo4j's headers, and plain lists of edges or vertices. */
export class CsvParser implements TextParser {
  private table: (CarriedHeader & { scanner: RowScanner; rows: RowReader; ownHeader: boolean }) | undefined;
  private headerLine: number | undefined;
  private rowCount = 0;

  constructor(
    private readonly sink: GraphSink,
    private readonly options: ReadOptions,
    private readonly carrier: HeaderCarrier,
  ) {}

  get line(): number | undefined {
    return this.table?.scanner.line ?? this.headerLine;
  }

  write(text: string): void {
    if (this.table === undefined) this.start(text);
    else this.table.scanner.feed(text);
    this.readRows();
  }

  end(): void {
    this.table?.scanner.finish();
    this.readRows();
    if (this.table?.ownHeader) this.carrier.carried = this.rowCount === 0 ? this.table : undefined;
  }

  private start(sample: string): void {
    const { options, sink } = this;
    const layout = findLayout(sample, options, this.carrier.carried);
    if (layout.remark !== undefined) sink.warn(layout.remark);
    this.headerLine = layout.skippedLines + 1;
    const preview = scannerAt(layout, sample);
    preview.finish();

    let header: Header;
    let headerCells: string[] = [];
    if (typeof layout.firstRow === 'string') {
      preview.next();
      headerCells = preview.texts();
      const spelled = parseHeader(
        headerCells.map((cell) => cell.replace(/^\s+|(?<![\s\\])\s+$/g, '')),
        layout.firstRow === 'ends',
      );
      header = options.keepKeyCase ? spelled : withUsualCase(spelled);
      if (header !== spelled)
        sink.warn('the property keys were put in lower case. --keep-key-case keeps them as they are.');
    } else header = layout.firstRow;
    header = withDeclaredTypes(header, options.declaredType);

    const quotesEverything = headerCells.length > 0 && preview.isQuoted(0);
    const readers = columnReaders(header, firstRows(preview), layout.delimiter, options, (message) =>
      sink.warn(message),
    );
    const rows = new RowReader(header, headerCells, readers, quotesEverything, sink, options);
    // The header comes through again as a row, and is passed over like any later copy of it.
    this.table = {
      scanner: scannerAt(layout, sample),
      rows,
      header,
      delimiter: layout.delimiter,
      ownHeader: headerCells.length > 0,
    };
  }

  private readRows(): void {
    if (this.table === undefined) return;
    const { scanner, rows, header } = this.table;
    const hasComments = header.dialect === 'plain' && header.holdsEdges && !this.table.ownHeader;
    while (scanner.next()) {
      if (scanner.isBlank() || (hasComments && isComment(scanner.firstCode()))) continue;
      if (rows.read(scanner)) this.rowCount++;
    }
  }
}

function scannerAt(layout: TableLayout, sample: string): RowScanner {
  const scanner = new RowScanner(layout.delimiter);
  scanner.feed(sample);
  for (let line = 0; line < layout.skippedLines; line++) scanner.skipLine();
  return scanner;
}

function firstRows(preview: RowScanner): string[][] {
  const rows: string[][] = [];
  try {
    while (rows.length < MOST_SAMPLE_ROWS && preview.next()) {
      if (!isComment(preview.firstCode())) rows.push(preview.texts());
    }
  } catch (error) {
    // The real pass reports it, unless it came only from where the sample was cut.
    if (!(error instanceof ShardwalkError)) throw error;
  }
  return rows;
}
