/** A number that JavaScript would round, kept as its digits. `JSON.stringify` writes it back unchanged. */
interface RawNumber {
  readonly rawJSON: string;
}

export type Json = null | boolean | number | string | RawNumber | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

export interface VertexJson extends JsonObject {
  id: Json;
  label: string;
  properties: Record<string, Json[]>;
}

export interface EdgeJson extends JsonObject {
  id: Json;
  label: string;
  outV: Json;
  outVLabel: string;
  inV: Json;
  inVLabel: string;
  properties: JsonObject;
}

const exact = JSON as JSON & { rawJSON?(text: string): RawNumber; isRawJSON?(value: unknown): boolean };

export function parseExactly(text: string): unknown {
  return JSON.parse(text, (_key, value, context?: { source?: string }) => {
    const source = typeof value === 'number' ? context?.source : undefined;
    const rounded = source !== undefined && source.length > 15 && source !== String(value);
    return (rounded && exact.rawJSON?.(source)) || value;
  });
}

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !exact.isRawJSON?.(value);
}

function isElement(value: Json, type: string): value is JsonObject {
  return isObject(value) && value.type === type && typeof value.label === 'string' && isObject(value.properties);
}

export const isVertex = (value: Json): value is VertexJson => isElement(value, 'vertex');
export const isEdge = (value: Json): value is EdgeJson => isElement(value, 'edge');

export function textOf(value: Json | undefined): string {
  if (value === undefined) return '';
  if (typeof value === 'string') return value;
  if (isVertex(value)) return `v[${textOf(value.id)}]`;
  if (isEdge(value)) return `e[${textOf(value.outV)}-${value.label}->${textOf(value.inV)}]`;
  if (Array.isArray(value)) return `[${value.map(textOf).join(', ')}]`;
  if (!isObject(value)) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, part]) => `${key}: ${textOf(part)}`)
    .join(', ')}}`;
}

/** A result as the named cells of one row. */
export function fieldsOf(result: Json): [string, Json][] {
  if (isVertex(result) || isEdge(result)) {
    const ends: [string, Json][] = isEdge(result)
      ? [
          ['~from', result.outV],
          ['~to', result.inV],
        ]
      : [];
    const properties = Object.entries<Json>(result.properties).map(([key, value]): [string, Json] => [
      key,
      isVertex(result) && Array.isArray(value) && value.length === 1 ? value[0] : value,
    ]);
    return [['~id', result.id], ['~label', result.label], ...ends, ...properties];
  }
  if (!isObject(result)) return [['value', result]];
  const { labels, objects } = result;
  const isPath = Array.isArray(labels) && Array.isArray(objects) && Object.keys(result).length === 2;
  return isPath ? objects.map((object, index) => [`step ${index + 1}`, object]) : Object.entries(result);
}

/** gSQL++ gives the elements of the graph as flat objects. */
function elementOf(flat: JsonObject): Json {
  const { '~id': id, '~label': label, '~from': outV, '~to': inV, ...fields } = flat;
  if (id === undefined || typeof label !== 'string') return flat;
  if (outV !== undefined)
    return { type: 'edge', id, label, outV, inV, outVLabel: '', inVLabel: '', properties: fields };
  const properties = Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, [value]]));
  return { type: 'vertex', id, label, properties };
}

/** Every vertex and edge, however deep in the results. */
export function elementsIn(result: Json): (VertexJson | EdgeJson)[] {
  const value = isObject(result) ? elementOf(result) : result;
  if (isVertex(value) || isEdge(value)) return [value];
  return Array.isArray(value) || isObject(value) ? Object.values<Json>(value).flatMap(elementsIn) : [];
}

export const count = (amount: number): string => amount.toLocaleString('en');
export const counted = (amount: number, one: string, many = `${one}s`): string =>
  `${count(amount)} ${amount === 1 ? one : many}`;

export function size(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${(bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${['B', 'KB', 'MB', 'GB', 'TB'][power]}`;
}
