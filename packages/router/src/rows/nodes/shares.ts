import { type NodeRead, type NodeReply, PARTITION_SPAN, partitionOf, type SliceRequest } from '@shardwalk/core';
import { ResultBuilder, selectRows } from '../requests.ts';

/** One node's part of a read. `origins[i]` says where the rows of `read.requests[i]` came from. */
export interface Share<Node> {
  readonly node: Node;
  readonly read: NodeRead;
  readonly origins: readonly { readonly request: number; readonly rows: readonly number[] }[];
}

/** All zeros between calls. */
const rowCounts = new Int32Array(PARTITION_SPAN);

export function rowsByPartition({ requests }: NodeRead): Map<number, number> {
  const rows = new Map<number, number>();
  for (const { owners } of requests) {
    for (let row = 0; row < owners.length; row++) {
      const partition = partitionOf(owners[row]);
      if (rowCounts[partition]++ === 0) rows.set(partition, 0);
    }
  }
  for (const partition of rows.keys()) {
    rows.set(partition, rowCounts[partition]);
    rowCounts[partition] = 0;
  }
  return rows;
}

export function splitRead<Node>(read: NodeRead, nodeOfPartition: ReadonlyMap<number, Node>): Share<Node>[] {
  return [...new Set(nodeOfPartition.values())].map((node) => {
    const mine: boolean[] = [];
    for (const [partition, chosen] of nodeOfPartition) mine[partition] = chosen === node;
    const requests: SliceRequest[] = [];
    const origins: Share<Node>['origins'][number][] = [];
    read.requests.forEach((whole, request) => {
      const rows: number[] = [];
      for (let row = 0; row < whole.owners.length; row++) if (mine[partitionOf(whole.owners[row])]) rows.push(row);
      if (rows.length === 0) return;
      requests.push(selectRows(whole, rows));
      origins.push({ request, rows });
    });
    return { node, read: { ...read, requests }, origins };
  });
}

class NodeResultBuilder extends ResultBuilder {
  whole: Uint8Array | undefined;
}

export function joinReplies(
  read: NodeRead,
  shares: readonly Share<unknown>[],
  replies: readonly NodeReply[],
): NodeReply {
  const results = read.requests.map((request) => new NodeResultBuilder(request));
  let pagesRead = 0;
  replies.forEach((reply, share) => {
    pagesRead += reply.pagesRead;
    shares[share].origins.forEach(({ request, rows }, index) => {
      const part = reply.results[index];
      const result = results[request];
      result.place(rows, part);
      if (part.whole === undefined) return;
      result.whole ??= new Uint8Array(result.pages.length);
      for (let row = 0; row < rows.length; row++) result.whole[rows[row]] = part.whole[row];
    });
  });
  return { results, pagesRead, nextHop: replies.flatMap(({ nextHop = [] }) => nextHop) };
}
