import {
  EdgeRef,
  type PropertyRef,
  Token,
  type Value,
  ValueMap,
  type VertexPropertyRef,
  VertexRef,
} from '@shardwalk/core';
import type { Batch } from '../../batch/batch.ts';
import type { Cell } from '../../batch/column.ts';
import type { VertexData } from '../../graph.ts';
import { propertyResources } from '../../plan/effects.ts';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { childResults } from '../../runtime/children.ts';
import type { Query } from '../../runtime/query.ts';
import type { Stage } from '../../runtime/stage.ts';
import { removedVertex } from '../../values/detach.ts';
import { carriesProperties, readVertices, wrongType } from '../../values/elements.ts';
import { carriedProperties, readProperties } from './properties.ts';

export type MapToken = 'id' | 'label' | 'key' | 'value';

/** Moves to a map of an element's properties. */
export interface PropertyMapStep extends StepBase {
  readonly kind: 'propertyMap';
  readonly form: 'valueMap' | 'propertyMap' | 'elementMap';
  readonly keys?: readonly string[];
  readonly tokens: readonly MapToken[];
  /** If there is a child, it gives the properties to show. */
  readonly children?: readonly [properties: Plan];
}

type Properties = readonly (VertexPropertyRef | PropertyRef)[];

const ID = Token.of('T', 'id');
const LABEL = Token.of('T', 'label');
const KEY = Token.of('T', 'key');
const VALUE = Token.of('T', 'value');
const ENDS = [Token.of('Direction', 'IN'), Token.of('Direction', 'OUT')];

function tokensOf({ form, tokens }: PropertyMapStep, element: Value, vertex: VertexData | undefined, query: Query) {
  const map = new ValueMap();
  if (!carriesProperties(element)) {
    if (!(element instanceof VertexRef)) throw wrongType(form, 'elements', element);
    if (tokens.includes('id')) map.set(ID, (vertex ?? removedVertex()).id);
    return tokens.includes('label') ? map.set(LABEL, (vertex ?? removedVertex()).label) : map;
  }
  if (tokens.includes('id')) map.set(ID, query.graph.idOf(element));
  if (element instanceof EdgeRef) return tokens.includes('label') ? map.set(LABEL, element.label) : map;
  if (tokens.includes('key')) map.set(KEY, element.key);
  return tokens.includes('value') ? map.set(VALUE, element.value) : map;
}

async function addEnds(maps: readonly ValueMap[], elements: readonly Value[], query: Query): Promise<void> {
  const handles = elements.flatMap((edge) => (edge instanceof EdgeRef ? [edge.inHandle, edge.outHandle] : []));
  if (handles.length === 0) return;
  const ends = await readVertices(query, Float64Array.from(handles), []);
  let next = 0;
  for (const [row, element] of elements.entries()) {
    if (!(element instanceof EdgeRef)) continue;
    for (const direction of ENDS) {
      const { id, label } = ends[next++] ?? removedVertex();
      maps[row].set(direction, new ValueMap().set(ID, id).set(LABEL, label));
    }
  }
}

async function chosenProperties(plan: Plan, batch: Batch, stage: Stage): Promise<Properties[]> {
  const chosen = Array.from({ length: batch.size }, (): Value[] => []);
  for await (const results of childResults(plan, batch, stage)) {
    for (let row = 0; row < results.size; row++) chosen[results.parentAt(row)].push(results.valueAt(row));
  }
  return chosen as Properties[] & Value[][];
}

export const propertyMap: Operator<PropertyMapStep> = {
  async *run(step, input, stage) {
    const { query } = stage;
    const { form, keys, children } = step;
    for await (const batch of input) {
      const vertices = await readProperties(batch, keys, query);
      const elements = batch.values();
      const maps = elements.map((element, row) => tokensOf(step, element, vertices[row], query));
      if (form === 'elementMap') await addEnds(maps, elements, query);
      const chosen = children && (await chosenProperties(children[0], batch, stage));
      for (const [row, element] of elements.entries()) {
        const isVertex = !carriesProperties(element);
        const own = isVertex ? vertices[row]?.properties : carriedProperties(element, keys, query.graph);
        for (const property of chosen?.[row] ?? own ?? []) {
          const item = form === 'propertyMap' ? property : property.value;
          const earlier: Cell = isVertex && form !== 'elementMap' ? maps[row].get(property.key) : null;
          if (Array.isArray(earlier)) earlier.push(item);
          else maps[row].set(property.key, earlier === null ? item : [item]);
        }
      }
      yield batch.moveTo(maps);
    }
  },
  describe: ({ form, keys }) => `${form}(${keys?.join(', ') ?? ''})`,
  traits: ({ keys }) => ({ shape: 'map', batched: true, childUses: ['values'], reads: propertyResources(keys) }),
};
