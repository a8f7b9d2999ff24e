import { count, fieldsOf, isObject, type Json, type JsonObject, textOf } from './data.ts';
import { type Child, html, meter, notice, table } from './dom.ts';

const MAX_COLUMNS = 60;
const MAX_CELL_CHARACTERS = 2000;

function cell(value: Json | undefined): string {
  const text = textOf(value);
  return text.length > MAX_CELL_CHARACTERS ? `${text.slice(0, MAX_CELL_CHARACTERS)}…` : text;
}

export function tableView(results: Json[]): HTMLElement {
  if (results.length === 0) return notice('The query gave no results.');
  const rows = results.map((result) => new Map(fieldsOf(result)));
  if (rows.length === 1 && rows[0].size > 1) {
    return table(
      ['key', 'value'],
      Array.from(rows[0], ([key, value]) => [key, cell(value)]),
    );
  }
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  if (columns.length > MAX_COLUMNS)
    return table(
      ['value'],
      results.map((result) => [cell(result)]),
    );
  return table(
    columns,
    rows.map((row) => columns.map((column) => cell(row.get(column)))),
  );
}

export function jsonView(results: Json[]): HTMLElement {
  return html('pre', { class: 'json' }, JSON.stringify(results, null, 2));
}

const stepsOf = ({ metrics }: JsonObject): JsonObject[] => (Array.isArray(metrics) ? metrics.filter(isObject) : []);

function profileRows(step: JsonObject, depth: number, totalMs: number): Child[][] {
  const counts = isObject(step.counts) ? step.counts : {};
  const notes = Object.entries(isObject(step.annotations) ? step.annotations : {}).filter(
    ([key]) => key !== 'percentDur',
  );
  const name = html('div', { class: 'step' }, html('code', {}, textOf(step.name)));
  if (notes.length > 0)
    name.append(html('small', {}, notes.map(([key, value]) => `${key} ${textOf(value)}`).join(' · ')));
  name.style.paddingLeft = `${depth * 20}px`;
  const [elements, traversers] = [counts.elementCount, counts.traverserCount].map((amount) =>
    count(Number(amount ?? 0)),
  );
  return [
    [name, elements, traversers, `${Number(step.dur).toFixed(2)} ms`, meter(Number(step.dur) / totalMs)],
    ...stepsOf(step).flatMap((child) => profileRows(child, depth + 1, totalMs)),
  ];
}

/** Takes the results of `profile()`. */
export function profileView(results: Json[]): HTMLElement {
  const [profile] = results;
  if (!isObject(profile) || stepsOf(profile).length === 0)
    return html('pre', { class: 'json' }, results.map(textOf).join('\n'));
  const rows = stepsOf(profile).flatMap((step) => profileRows(step, 0, Number(profile.dur) || 1));
  return table(['Step', 'Elements', 'Traversers', 'Time', 'Share'], rows);
}
