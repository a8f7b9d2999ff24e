/** Which transactions must come before which. A cycle means that no serial order explains the history. */
export class Precedence {
  /** For each node, the nodes before it, and why. */
  private readonly before = new Map<number, [node: number, reason: string][]>();

  add(earlier: number | undefined, later: number | undefined, reason: string): void {
    if (earlier === undefined || later === undefined || earlier === later) return;
    const edges = this.before.get(later);
    if (edges) edges.push([earlier, reason]);
    else this.before.set(later, [[earlier, reason]]);
  }

  /**
   * Puts each transaction after all those that were acknowledged before it began. A chain of moments, which take the
   * negative numbers, keeps the edges linear in number.
   */
  addRealTime(spans: readonly { id: number; startMs: number; endMs: number; outcome: string }[]): void {
    const ended = spans.filter(({ outcome }) => outcome === 'ok').sort((left, right) => left.endMs - right.endMs);
    let moments = 0;
    for (const { id, startMs } of spans.toSorted((left, right) => left.startMs - right.startMs)) {
      for (; moments < ended.length && ended[moments].endMs < startMs; moments++) {
        this.add(ended[moments].id, -moments - 1, 'ended before');
        if (moments > 0) this.add(-moments, -moments - 1, '');
      }
      if (moments > 0) this.add(-moments, id, '');
    }
  }

  /** Spells out one cycle, if there is any. */
  findCycle(): string | undefined {
    const finished = new Set<number>();
    for (const root of this.before.keys()) {
      const path = [{ node: root, reason: '', nextEdge: 0 }];
      const depths = new Map([[root, 0]]);
      while (path.length > 0) {
        const step = path[path.length - 1];
        const edge = finished.has(step.node) ? undefined : this.before.get(step.node)?.[step.nextEdge++];
        if (edge === undefined) {
          finished.add(step.node);
          depths.delete(step.node);
          path.pop();
          continue;
        }
        const [node, reason] = edge;
        const depth = depths.get(node);
        path.push({ node, reason, nextEdge: 0 });
        if (depth !== undefined) {
          const cycle = path.slice(depth + 1).filter((visited) => visited.node >= 0);
          return `${cycle
            .reverse()
            .map((visited) => `${visited.node} ${visited.reason}`)
            .join(' ')} ${cycle[0].node}`;
        }
        depths.set(node, path.length - 1);
      }
    }
    return undefined;
  }
}
