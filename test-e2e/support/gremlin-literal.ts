import {
  DateTime,
  dateTimeText,
  isFiniteNumber,
  isList,
  isNumeric,
  MapEntry,
  numberText,
  numberType,
  Path,
  Token,
  Uuid,
  type Value,
  ValueMap,
  ValueSet,
  Vertex,
  valueText,
} from '@shardwalk/core';

const SUFFIXES = { byte: 'b', short: 's', int: '', long: 'L', bigint: 'n', float: 'f', double: 'd', bigdecimal: 'm' };

/** Gremlin text for a value, with its exact type. What has no literal, such as a path, is only fit to be shown. */
export function gremlinLiteral(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (isNumeric(value)) return numberText(value) + (isFiniteNumber(value) ? SUFFIXES[numberType(value)] : '');
  if (isList(value)) return `[${value.map(gremlinLiteral).join(', ')}]`;
  if (value instanceof ValueSet) return `{${Array.from(value, gremlinLiteral).join(', ')}}`;
  if (value instanceof MapEntry) return `(${gremlinLiteral(value.key)}): ${gremlinLiteral(value.value)}`;
  if (value instanceof ValueMap) {
    return `[${Array.from(value, (pair) => gremlinLiteral(new MapEntry(...pair))).join(', ') || ':'}]`;
  }
  if (value instanceof Token) return `${value.type}.${value.name}`;
  if (value instanceof DateTime) return `datetime('${dateTimeText(value)}')`;
  if (value instanceof Uuid) return `UUID('${value.text}')`;
  if (value instanceof Vertex) return `Vertex(${gremlinLiteral(value.id)})`;
  return value instanceof Path ? `path${gremlinLiteral(value.objects)}` : valueText(value);
}
