import { operation } from './api.ts';
import { count, counted, size } from './data.ts';
import { type Child, failure, html, meter, show, table } from './dom.ts';

interface StorageNode {
  readonly id: string;
  readonly address: string | null;
  readonly state: string;
  readonly trouble: string | null;
  readonly lag: number | null;
  readonly diskBytes: number | null;
}

interface Partition {
  readonly partition: number;
  readonly nodes: string[];
  readonly state: string;
  readonly movingTo: string[];
  readonly diskBytes: number | null;
}

interface Move {
  readonly partition: number;
  readonly from: string[];
  readonly to: string[];
  readonly phase: string;
  readonly copiedBytes: number;
  readonly totalBytes: number;
  readonly obstacle: string | null;
}

export interface ClusterStatus {
  readonly health: string;
  readonly log: { readonly position: number; readonly trouble: string | null };
  readonly replicas: number;
  readonly storage: StorageNode[];
  readonly routers: { id: string; address: string; state: string; lag: number }[];
  readonly partitions: Partition[];
  readonly moves: Move[];
}

interface Measures {
  readonly vertices: number;
  readonly edges: number;
  readonly bytes: number;
  readonly edgeCut: number;
}

interface Report extends Measures {
  readonly partitions: (Measures & { readonly partition: number })[];
}

/** The report reads every edge, so a larger graph is measured only when the user asks. */
const MAX_UNASKED_BYTES = 64 * 2 ** 20;

export const badge = (state: string): HTMLElement => html('span', { class: `badge ${state}` }, state);
const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;
const figure = (title: string, value: Child) =>
  html('div', { class: 'card figure' }, html('small', {}, title), html('strong', {}, value));
const card = (title: string, body: Child) =>
  html('section', { class: 'card' }, html('div', { class: 'bar' }, html('h2', {}, title)), body);

/** The map of nodes and partitions. */
export class ClusterPage {
  readonly element = html('main', { class: 'cluster' });
  private status: ClusterStatus | undefined;
  private report: Report | undefined;
  private readonly measureButton = html('button', { type: 'button', onclick: () => this.measure() }, 'Measure');
  private readonly problem = html('div');

  update(status: ClusterStatus): void {
    const changed = JSON.stringify(status) !== JSON.stringify(this.status);
    this.status = status;
    if (changed) this.draw();
  }

  async refresh(): Promise<void> {
    this.update(await operation<ClusterStatus>('cluster.status'));
    const bytes = this.status?.partitions.reduce((sum, { diskBytes }) => sum + (diskBytes ?? 0), 0) ?? 0;
    if (bytes <= MAX_UNASKED_BYTES) await this.measure();
  }

  private async measure(): Promise<void> {
    this.measureButton.disabled = true;
    try {
      this.report = await operation<Report>('partitions.report');
      show(this.problem);
    } catch (error) {
      show(this.problem, failure(error));
    }
    this.measureButton.disabled = false;
    this.draw();
  }

  private bytesOf({ partition, diskBytes }: Partition): number {
    return this.report?.partitions[partition]?.bytes ?? diskBytes ?? 0;
  }

  private tile(partition: Partition, node: StorageNode, largestBytes: number): HTMLElement {
    const measures = this.report?.partitions[partition.partition];
    const bytes = this.bytesOf(partition);
    const incoming = !partition.nodes.includes(node.id);
    const title = [
      `Partition ${partition.partition}: ${partition.state}, ${size(bytes)}, on ${partition.nodes.join(', ')}`,
      measures &&
        `${counted(measures.vertices, 'vertex', 'vertices')}, ${counted(measures.edges, 'edge')}, ${percent(measures.edgeCut)} cut`,
    ];
    return html(
      'div',
      { class: `tile ${incoming ? 'incoming' : partition.state}`, title: title.filter(Boolean).join('\n') },
      html('b', {}, String(partition.partition)),
      html('small', {}, size(bytes)),
      meter(bytes / largestBytes),
    );
  }

  private nodeCard(node: StorageNode, partitions: Partition[]): HTMLElement {
    const largestBytes = Math.max(1, ...partitions.map((partition) => this.bytesOf(partition)));
    const held = partitions.filter(({ nodes, movingTo }) => [...nodes, ...movingTo].includes(node.id));
    const facts = [
      node.address,
      counted(held.length, 'partition'),
      node.diskBytes !== null && `${size(node.diskBytes)} on disk`,
      node.lag !== null && `lag ${count(node.lag)}`,
    ];
    return html(
      'section',
      { class: 'card node' },
      html('div', { class: 'bar' }, html('h2', {}, node.id), badge(node.state)),
      html('p', {}, facts.filter(Boolean).join(' · ')),
      node.trouble !== null && failure(node.trouble),
      html('div', { class: 'tiles' }, ...held.map((partition) => this.tile(partition, node, largestBytes))),
    );
  }

  private draw(): void {
    const { status, report } = this;
    if (status === undefined) return;
    const { log, storage, routers, partitions, moves } = status;
    const moveRows = moves.map((move) => [
      String(move.partition),
      move.from.join(', '),
      move.to.join(', '),
      move.obstacle ?? move.phase,
      size(move.copiedBytes),
      meter(move.copiedBytes / (move.totalBytes || 1)),
    ]);
    const routerRows = routers.map(({ id, address, state, lag }) => [id, address, badge(state), count(lag)]);
    show(
      this.element,
      html(
        'div',
        { class: 'figures' },
        figure('Log position', count(log.position)),
        figure('Partitions × replicas', `${partitions.length} × ${status.replicas}`),
        figure('Vertices', report ? count(report.vertices) : '–'),
        figure('Edges', report ? count(report.edges) : '–'),
        figure('Edge cut', html('span', {}, report && percent(report.edgeCut), this.measureButton)),
      ),
      this.problem,
      log.trouble !== null && failure(log.trouble),
      moves.length > 0 &&
        card('Moves in progress', table(['Partition', 'From', 'To', 'Phase', 'Copied', 'Progress'], moveRows)),
      html('div', { class: 'nodes' }, ...storage.map((node) => this.nodeCard(node, partitions))),
      routers.length > 0 && card('Routers', table(['Router', 'Address', 'State', 'Lag'], routerRows)),
    );
  }
}
