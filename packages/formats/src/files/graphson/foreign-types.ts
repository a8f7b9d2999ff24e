import { isJsonArray, isJsonObject, type Json } from '../../graphson/json.ts';

/** GraphSON 1 writes a value of these classes as `[class, value]`. */
const JAVA_TYPES: Readonly<Record<string, string>> = {
  'java.lang.Long': 'g:Int64',
  'java.lang.Float': 'g:Float',
  'java.lang.Short': 'gx:Int16',
  'java.lang.Byte': 'gx:Byte',
  'java.math.BigDecimal': 'gx:BigDecimal',
  'java.math.BigInteger': 'gx:BigInteger',
  'java.util.Date': 'g:Date',
  'java.util.UUID': 'g:UUID',
};

export function mayHoldForeignTypes(json: string): boolean {
  return json.includes('"janusgraph:') || json.includes('"@class"');
}

/** Rewrites JanusGraph's own types, and GraphSON 1's Java classes, as ordinary GraphSON. */
export function withoutForeignTypes(json: Json, javaClasses: boolean): Json {
  if (isJsonArray(json)) {
    const [name, value] = json;
    if (!javaClasses || json.length !== 2 || typeof name !== 'string' || !name.startsWith('java.')) {
      return json.map((item) => withoutForeignTypes(item, javaClasses));
    }
    if (!Object.hasOwn(JAVA_TYPES, name)) return withoutForeignTypes(value, javaClasses);
    return new Map<string, Json>([
      ['@type', JAVA_TYPES[name]],
      ['@value', value],
    ]);
  }
  if (!isJsonObject(json)) return json;
  const type = json.get('@type');
  const body = json.get('@value') ?? null;
  // The id of an edge or a property becomes its text, and a shape becomes a map of its GeoJSON.
  if (type === 'janusgraph:RelationIdentifier') {
    return isJsonObject(body) ? (body.get('relationId') ?? body.get('value') ?? null) : body;
  }
  if (type === 'janusgraph:Geoshape') return withoutForeignTypes(body, javaClasses);
  const inJava = javaClasses || json.has('@class');
  const fields = [...json].filter(([key]) => key !== '@class');
  return new Map(fields.map(([key, value]) => [key, withoutForeignTypes(value, inJava)]));
}
