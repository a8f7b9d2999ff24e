/** Keeps users' text from moving the cursor or changing the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) =>
    control < ' ' ? JSON.stringify(control).slice(1, -1) : `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function cellText(cell: unknown): string {
  if (cell === undefined || cell === null) return '';
  if (Array.isArray(cell)) return cell.map(cellText).join(', ');
  return printable(typeof cell === 'object' ? JSON.stringify(cell) : String(cell));
}

/** Aligned columns under a header. Columns of numbers align to the right. */
export function formatGrid(header: readonly string[], rows: readonly (readonly unknown[])[]): string {
  const lines = [header, ...rows].map((row) => header.map((_, column) => cellText(row[column])));
  const columns = header.map((_, column) => ({
    width: lines.reduce((widest, line) => Math.max(widest, line[column].length), 0),
    numeric: lines.slice(1).every((line) => /^(-?\d[\d.]*%?)?$/.test(line[column])),
  }));
  lines.splice(
    1,
    0,
    columns.map(({ width }) => '-'.repeat(width)),
  );
  const pad = (text: string, column: number) =>
    columns[column].numeric ? text.padStart(columns[column].width) : text.padEnd(columns[column].width);
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}

/** A row for each object, and a column for each key. */
export function formatTable(records: readonly object[]): string {
  if (records.length === 0) return '(none)';
  const header = [...new Set(records.flatMap((record) => Object.keys(record)))];
  return formatGrid(
    header,
    records.map((record) => header.map((key) => (record as Record<string, unknown>)[key])),
  );
}
