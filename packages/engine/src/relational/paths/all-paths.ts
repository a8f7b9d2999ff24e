import type { Stage } from '../../runtime/stage.ts';
import { outputRows } from '../rows.ts';
import { type Exits, type Navigator, WALK_BYTES, type Walk } from './walk.ts';

function* extensionsOf(
  walks: readonly Walk[],
  exits: readonly Exits[],
  navigator: Navigator,
  most: number,
): Iterator<Walk[]> {
  let longer: Walk[] = [];
  for (const [at, walk] of walks.entries()) {
    const { rows, indexes } = exits[at];
    for (let exit = 0; exit < indexes.length; exit++) {
      const extended = navigator.extend(walk, rows, indexes[exit]);
      if (extended === undefined || longer.push(extended) < most) continue;
      yield longer;
      longer = [];
    }
  }
  if (longer.length > 0) yield longer;
}

/** Every path of `min` to `max` hops. It goes depth first, a batch at a time, and so holds one batch for each hop. */
export async function* allPaths(
  starts: Walk[],
  min: number,
  max: number,
  navigator: Navigator,
  stage: Stage,
): AsyncIterable<Walk[]> {
  const stack = [{ batches: [starts].values() as Iterator<Walk[]>, bytes: 0 }];
  for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
    const { done, value } = top.batches.next();
    if (done) {
      stage.memory.release(top.bytes);
      stack.pop();
      continue;
    }
    const walks: Walk[] = value;
    const { hops } = walks[0];
    if (hops >= min) yield walks;
    if (hops >= max) continue;
    const bytes = walks.length * WALK_BYTES;
    stage.memory.charge(bytes);
    stack.push({ batches: extensionsOf(walks, await navigator.exitsOf(walks), navigator, outputRows(stage)), bytes });
  }
}
