import { Path, type Value } from '@shardwalk/core';

const NO_LABELS: readonly string[] = [];

/** A traverser's path, as its last stop. Traversers that branch from one stop share everything before it. */
export class Trail {
  /** Whether no value repeats, once `simplePath` has worked it out. */
  isSimple: boolean | undefined = undefined;

  constructor(
    readonly previous: Trail | undefined,
    readonly value: Value,
    readonly labels: readonly string[] = NO_LABELS,
  ) {}

  static fromPath(path: Path): Trail | undefined {
    let trail: Trail | undefined;
    for (const [index, value] of path.objects.entries()) trail = new Trail(trail, value, path.labels[index]);
    return trail;
  }

  labelled(labels: readonly string[]): Trail {
    const all = this.labels.length === 0 ? labels : [...new Set([...this.labels, ...labels])];
    return new Trail(this.previous, this.value, all);
  }

  /** Every stop, from the first. */
  stops(): Trail[] {
    const stops: Trail[] = [];
    for (let stop: Trail | undefined = this; stop !== undefined; stop = stop.previous) stops.push(stop);
    return stops.reverse();
  }

  toPath(): Path {
    const stops = this.stops();
    return new Path(
      stops.map((stop) => stop.value),
      stops.map((stop) => stop.labels),
    );
  }
}
