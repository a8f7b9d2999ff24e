// Original file: shardwalk/v1/value.proto

import type { Values as _shardwalk_v1_Values, Values__Output as _shardwalk_v1_Values__Output } from '../../shardwalk/v1/Values.ts';
import type { Entries as _shardwalk_v1_Entries, Entries__Output as _shardwalk_v1_Entries__Output } from '../../shardwalk/v1/Entries.ts';
import type { Entry as _shardwalk_v1_Entry, Entry__Output as _shardwalk_v1_Entry__Output } from '../../shardwalk/v1/Entry.ts';
import type { Vertex as _shardwalk_v1_Vertex, Vertex__Output as _shardwalk_v1_Vertex__Output } from '../../shardwalk/v1/Vertex.ts';
import type { Edge as _shardwalk_v1_Edge, Edge__Output as _shardwalk_v1_Edge__Output } from '../../shardwalk/v1/Edge.ts';
import type { VertexProperty as _shardwalk_v1_VertexProperty, VertexProperty__Output as _shardwalk_v1_VertexProperty__Output } from '../../shardwalk/v1/VertexProperty.ts';
import type { Property as _shardwalk_v1_Property, Property__Output as _shardwalk_v1_Property__Output } from '../../shardwalk/v1/Property.ts';
import type { Path as _shardwalk_v1_Path, Path__Output as _shardwalk_v1_Path__Output } from '../../shardwalk/v1/Path.ts';
import type { Subgraph as _shardwalk_v1_Subgraph, Subgraph__Output as _shardwalk_v1_Subgraph__Output } from '../../shardwalk/v1/Subgraph.ts';
import type { Long } from '@grpc/proto-loader';

/**
 * A result or a parameter, with its exact type. A value with no field set is null.
 */
export interface Value {
  'booleanValue'?: (boolean);
  'stringValue'?: (string);
  'intValue'?: (number);
  'longValue'?: (number | string | Long);
  'doubleValue'?: (number | string);
  'floatValue'?: (number | string);
  'shortValue'?: (number);
  'byteValue'?: (number);
  /**
   * Decimal digits, after an optional minus sign.
   */
  'bigIntegerValue'?: (string);
  /**
   * Such as "12.50" or "1E+3". Trailing zeros give the scale.
   */
  'bigDecimalValue'?: (string);
  /**
   * ISO 8601 with an offset, to the nanosecond: "2024-02-29T12:00:00.5+01:00".
   */
  'dateTimeValue'?: (string);
  /**
   * ISO 8601: "PT1H30M".
   */
  'durationValue'?: (string);
  'uuidValue'?: (string);
  'charValue'?: (string);
  'binaryValue'?: (Buffer | Uint8Array | string);
  /**
   * A constant of one of Gremlin's enums, such as "T.id" or "Direction.OUT".
   */
  'tokenValue'?: (string);
  'listValue'?: (_shardwalk_v1_Values | null);
  'setValue'?: (_shardwalk_v1_Values | null);
  'mapValue'?: (_shardwalk_v1_Entries | null);
  'entryValue'?: (_shardwalk_v1_Entry | null);
  'vertexValue'?: (_shardwalk_v1_Vertex | null);
  'edgeValue'?: (_shardwalk_v1_Edge | null);
  'vertexPropertyValue'?: (_shardwalk_v1_VertexProperty | null);
  'propertyValue'?: (_shardwalk_v1_Property | null);
  'pathValue'?: (_shardwalk_v1_Path | null);
  /**
   * Each entry's value is again a tree.
   */
  'treeValue'?: (_shardwalk_v1_Entries | null);
  'subgraphValue'?: (_shardwalk_v1_Subgraph | null);
  'kind'?: "booleanValue"|"stringValue"|"intValue"|"longValue"|"doubleValue"|"floatValue"|"shortValue"|"byteValue"|"bigIntegerValue"|"bigDecimalValue"|"dateTimeValue"|"durationValue"|"uuidValue"|"charValue"|"binaryValue"|"tokenValue"|"listValue"|"setValue"|"mapValue"|"entryValue"|"vertexValue"|"edgeValue"|"vertexPropertyValue"|"propertyValue"|"pathValue"|"treeValue"|"subgraphValue";
}

/**
 * A result or a parameter, with its exact type. A value with no field set is null.
 */
export interface Value__Output {
  'booleanValue'?: (boolean);
  'stringValue'?: (string);
  'intValue'?: (number);
  'longValue'?: (string);
  'doubleValue'?: (number);
  'floatValue'?: (number);
  'shortValue'?: (number);
  'byteValue'?: (number);
  /**
   * Decimal digits, after an optional minus sign.
   */
  'bigIntegerValue'?: (string);
  /**
   * Such as "12.50" or "1E+3". Trailing zeros give the scale.
   */
  'bigDecimalValue'?: (string);
  /**
   * ISO 8601 with an offset, to the nanosecond: "2024-02-29T12:00:00.5+01:00".
   */
  'dateTimeValue'?: (string);
  /**
   * ISO 8601: "PT1H30M".
   */
  'durationValue'?: (string);
  'uuidValue'?: (string);
  'charValue'?: (string);
  'binaryValue'?: (Buffer);
  /**
   * A constant of one of Gremlin's enums, such as "T.id" or "Direction.OUT".
   */
  'tokenValue'?: (string);
  'listValue'?: (_shardwalk_v1_Values__Output | null);
  'setValue'?: (_shardwalk_v1_Values__Output | null);
  'mapValue'?: (_shardwalk_v1_Entries__Output | null);
  'entryValue'?: (_shardwalk_v1_Entry__Output | null);
  'vertexValue'?: (_shardwalk_v1_Vertex__Output | null);
  'edgeValue'?: (_shardwalk_v1_Edge__Output | null);
  'vertexPropertyValue'?: (_shardwalk_v1_VertexProperty__Output | null);
  'propertyValue'?: (_shardwalk_v1_Property__Output | null);
  'pathValue'?: (_shardwalk_v1_Path__Output | null);
  /**
   * Each entry's value is again a tree.
   */
  'treeValue'?: (_shardwalk_v1_Entries__Output | null);
  'subgraphValue'?: (_shardwalk_v1_Subgraph__Output | null);
  'kind'?: "booleanValue"|"stringValue"|"intValue"|"longValue"|"doubleValue"|"floatValue"|"shortValue"|"byteValue"|"bigIntegerValue"|"bigDecimalValue"|"dateTimeValue"|"durationValue"|"uuidValue"|"charValue"|"binaryValue"|"tokenValue"|"listValue"|"setValue"|"mapValue"|"entryValue"|"vertexValue"|"edgeValue"|"vertexPropertyValue"|"propertyValue"|"pathValue"|"treeValue"|"subgraphValue";
}
