import { isList, isNumeric, toDouble, type Value, ValueMap } from '@shardwalk/core';

/** One step of a profile. Inside Shardwalk, a profile is a map with the keys that GraphSON gives it. */
export interface StepMetrics {
  readonly id: string;
  readonly name: string;
  readonly durationMs: number;
  readonly counts: ValueMap;
  readonly annotations: ValueMap;
  readonly nested: readonly StepMetrics[];
}

export function isProfile(value: Value): value is ValueMap {
  return value instanceof ValueMap && isNumeric(value.get('dur')) && isList(value.get('metrics'));
}

function mapOf(value: Value | undefined): ValueMap {
  return value instanceof ValueMap ? value : new ValueMap();
}

export function metricsOf(value: Value): StepMetrics {
  const map = mapOf(value);
  const [duration, nested] = [map.get('dur'), map.get('metrics')];
  return {
    id: String(map.get('id') ?? ''),
    name: String(map.get('name') ?? ''),
    durationMs: isNumeric(duration) ? toDouble(duration) : 0,
    counts: mapOf(map.get('counts')),
    annotations: mapOf(map.get('annotations')),
    nested: isList(nested) ? nested.map(metricsOf) : [],
  };
}
