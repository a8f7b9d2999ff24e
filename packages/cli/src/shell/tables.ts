import { Edge, isList, type Language, type Value, ValueMap, Vertex, valueText } from '@shardwalk/core';
import { resultText } from '../frame/query-text.ts';
import { formatGrid } from '../frame/table.ts';

const MAX_COLUMNS = 30;
const MAX_CELL_CHARACTERS = 60;

function fieldsOf(result: Value): (readonly [Value, Value])[] | undefined {
  if (result instanceof ValueMap) return [...result];
  if (!(result instanceof Vertex || result instanceof Edge)) return undefined;
  const fields = new ValueMap<Value[]>([
    ['~id', [result.id]],
    ['~label', [result.label]],
  ]);
  if (result instanceof Edge) fields.set('~from', [result.outVertex.id]).set('~to', [result.inVertex.id]);
  for (const { key, value } of result.properties) fields.set(key, [...(fields.get(key) ?? []), value]);
  return Array.from(fields, ([key, values]) => [key, values.length === 1 ? values[0] : values]);
}

function cell(value: Value | undefined, language: Language): string {
  if (value === undefined) return '';
  const text = typeof value === 'string' ? value : resultText(value, language);
  return text.length > MAX_CELL_CHARACTERS ? `${text.slice(0, MAX_CELL_CHARACTERS - 1)}…` : text;
}

/** Maps and elements become a table. Other results, and those that a table would hide, take a line each. */
export function formatResults(results: readonly Value[], language: Language): string {
  const records = results.map(fieldsOf);
  const lines = () => results.map((result) => resultText(result, language)).join('\n');
  if (!records.every((record) => record !== undefined)) return lines();
  if (records.length === 1) {
    const nested = records[0].some(([, value]) => isList(value) && value.length > 1);
    if (nested || records[0].length === 0) return lines();
    return formatGrid(
      ['key', 'value'],
      records[0].map((pair) => pair.map((part) => cell(part, language))),
    );
  }
  const columns = new ValueMap(records.flat()).keys();
  if (columns.length === 0 || columns.length > MAX_COLUMNS) return lines();
  const rows = records.map((record) => new ValueMap(record));
  return formatGrid(
    columns.map(valueText),
    rows.map((row) => columns.map((key) => cell(row.get(key), language))),
  );
}
