import { EdgeRef, type VertexPropertyRef } from '@shardwalk/core';

export type Attributed = EdgeRef | VertexPropertyRef;

function identityOf(element: Attributed): number | string {
  return element instanceof EdgeRef ? element.serial : `${element.handle}/${element.serial}/${element.key}`;
}

/** A ref carries its payload as it was read. This holds what the statement has done to such elements since. */
export class StatementEdits {
  readonly droppedVertices = new Set<number>();
  /** Null for an edge that was dropped. */
  private readonly payloads = new Map<number | string, Uint8Array | null>();

  payloadOf(element: Attributed): Uint8Array {
    return (this.payloads.size > 0 && this.payloads.get(identityOf(element))) || element.payload;
  }

  setPayload(element: Attributed, payload: Uint8Array | null): void {
    this.payloads.set(identityOf(element), payload);
  }

  /** A vertex property that is written again may take the serial of one that was dropped. */
  forgetProperty(handle: number, key: string, serial: number): void {
    if (this.payloads.size > 0) this.payloads.delete(`${handle}/${serial}/${key}`);
  }

  isDropped(edge: EdgeRef): boolean {
    const { droppedVertices } = this;
    return (
      this.payloads.get(edge.serial) === null ||
      droppedVertices.has(edge.outHandle) ||
      droppedVertices.has(edge.inHandle)
    );
  }
}
