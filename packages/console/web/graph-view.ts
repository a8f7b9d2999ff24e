import { drag } from 'd3-drag';
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { select } from 'd3-selection';
import { zoom, zoomIdentity } from 'd3-zoom';
import { counted, type EdgeJson, fieldsOf, type Json, textOf, type VertexJson } from './data.ts';
import { dot, failure, html, show, svg } from './dom.ts';
import { captionOf, type DrawnEdge, type DrawnVertex, GraphModel } from './graph-model.ts';
import { labelColour } from './palette.ts';

const RADIUS = 13;
const MAX_CAPTION_CHARACTERS = 22;
const MAX_LABELLED_EDGES = 40;
const SETTLING_TICKS = 200;

/** An arc that stops short of its target, so that the arrow shows, and the point at its middle. */
function arcOf({ source, target, lane }: DrawnEdge): { path: string; x: number; y: number } {
  const [x1, y1, x2, y2] = [source.x ?? 0, source.y ?? 0, target.x ?? 0, target.y ?? 0];
  if (source === target) {
    const reach = 45 + lane * 16;
    return { path: `M${x1},${y1} c${-reach},${-reach} ${reach},${-reach} 10,-11`, x: x1, y: y1 - reach * 0.8 };
  }
  const length = Math.hypot(x2 - x1, y2 - y1) || 1;
  const bend = (10 + lane * 24) / length;
  const [x, y] = [(x1 + x2) / 2 + (y2 - y1) * bend, (y1 + y2) / 2 - (x2 - x1) * bend];
  const gap = (RADIUS + 2) / (Math.hypot(x2 - x, y2 - y) || 1);
  return { path: `M${x1},${y1} Q${x},${y} ${x2 - (x2 - x) * gap},${y2 - (y2 - y) * gap}`, x, y };
}

/** Draws the vertices and edges of a result. A click on a vertex shows its properties and adds its neighbours. */
export class GraphView {
  private readonly model = new GraphModel();
  private readonly shapes = new Map<DrawnVertex | DrawnEdge, SVGGElement>();
  private readonly edgeLayer = svg('g');
  private readonly vertexLayer = svg('g');
  private readonly scene = svg('g', {}, this.edgeLayer, this.vertexLayer);
  private readonly arrow = svg(
    'marker',
    { id: 'arrow', viewBox: '0 0 8 8', refX: 7, refY: 4, markerWidth: 6, markerHeight: 6, orient: 'auto' },
    svg('path', { d: 'M0,0.5 8,4 0,7.5z' }),
  );
  private readonly canvas = svg('svg', { role: 'group', 'aria-label': 'Drawn graph' }, this.arrow, this.scene);
  private readonly legend = html('div', { class: 'legend' });
  private readonly inspector = html('aside', { class: 'inspector' });
  private readonly fitButton = html('button', { type: 'button', class: 'fit', onclick: () => this.fit() }, 'Fit');
  readonly element = html('div', { class: 'graph' }, this.canvas, this.legend, this.fitButton, this.inspector);
  private readonly zoom = zoom<SVGSVGElement, unknown>()
    .scaleExtent([0.1, 4])
    .on('zoom', ({ transform }) => this.scene.setAttribute('transform', transform));
  private readonly links = forceLink<DrawnVertex, DrawnEdge>().distance(85);
  private readonly simulation = forceSimulation<DrawnVertex>()
    .force('links', this.links)
    .force('charge', forceManyBody().strength(-520))
    .force('x', forceX().strength(0.025))
    .force('y', forceY().strength(0.075))
    .on('tick', () => this.place())
    .stop();

  async load(results: Json[]): Promise<void> {
    select(this.canvas).call(this.zoom).on('dblclick.zoom', null);
    await this.model.load(results).catch((error) => show(this.inspector, failure(error)));
    this.redraw(1);
    this.fit();
  }

  /** With less `heat`, what was drawn already moves less. */
  private redraw(heat: number): void {
    const vertices = [...this.model.vertices.values()];
    const edges = [...this.model.edges.values()];
    for (const edge of edges) if (!this.shapes.has(edge)) this.shapes.set(edge, this.drawEdge(edge));
    for (const vertex of vertices) if (!this.shapes.has(vertex)) this.shapes.set(vertex, this.drawVertex(vertex));
    this.canvas.classList.toggle('crowded', edges.length > MAX_LABELLED_EDGES);
    const labels = [...new Set(vertices.map(({ data }) => data.label))];
    const counts = `${counted(vertices.length, 'vertex', 'vertices')}, ${counted(edges.length, 'edge')}`;
    show(
      this.legend,
      ...labels.map((label) => html('span', { class: 'chip' }, dot(labelColour(label)), label)),
      html(
        'span',
        {},
        this.model.full ? `${counts}: the most that are drawn` : `${counts}. Click a vertex to expand it.`,
      ),
    );
    this.simulation.nodes(vertices);
    this.links.links(edges);
    // Vertices that may pass through each other untangle better, so collisions start only after that.
    this.simulation.stop().force('collide', null);
    if (heat === 1) this.simulation.velocityDecay(0.15).alpha(1).tick(SETTLING_TICKS).velocityDecay(0.4);
    this.simulation
      .force('collide', forceCollide(RADIUS * 2.4))
      .alpha(heat)
      .tick(SETTLING_TICKS);
    this.place();
  }

  private drawEdge({ data }: DrawnEdge): SVGGElement {
    const shape: SVGGElement = svg(
      'g',
      { class: 'edge', onclick: () => this.inspect(data, shape) },
      svg('path', { class: 'reach' }),
      svg('path', { 'marker-end': 'url(#arrow)' }),
      svg('text', {}, data.label),
    );
    return this.edgeLayer.appendChild(shape);
  }

  private drawVertex(vertex: DrawnVertex): SVGGElement {
    const caption = captionOf(vertex.data);
    const shape: SVGGElement = svg(
      'g',
      {
        class: 'vertex',
        role: 'button',
        tabindex: 0,
        'aria-label': caption,
        onclick: () => this.expand(vertex, shape),
        onkeydown: (event) => (event as KeyboardEvent).key === 'Enter' && this.expand(vertex, shape),
      },
      svg('circle', { r: RADIUS, fill: labelColour(vertex.data.label) }),
      svg(
        'text',
        { y: RADIUS + 14 },
        caption.length > MAX_CAPTION_CHARACTERS ? `${caption.slice(0, MAX_CAPTION_CHARACTERS)}…` : caption,
      ),
    );
    const dragging = drag<SVGGElement, unknown>()
      .clickDistance(4)
      .subject(() => vertex)
      .on('drag', ({ x, y }) => {
        Object.assign(vertex, { fx: x, fy: y });
        this.simulation.alpha(0.1).restart();
      });
    select(shape).call(dragging);
    return this.vertexLayer.appendChild(shape);
  }

  private async expand(vertex: DrawnVertex, shape: SVGGElement): Promise<void> {
    this.inspect(vertex.data, shape);
    const drawn = this.shapes.size;
    await this.model.expand(vertex).catch((error) => this.inspector.append(failure(error)));
    if (this.model.vertices.size + this.model.edges.size === drawn) return;
    this.redraw(0.25);
    this.fit();
  }

  private inspect(element: VertexJson | EdgeJson, shape: SVGGElement): void {
    for (const other of this.shapes.values()) other.classList.toggle('selected', other === shape);
    const fields = fieldsOf(element).filter(([key]) => key !== '~label');
    show(
      this.inspector,
      html('h3', {}, element.type === 'vertex' && dot(labelColour(element.label)), element.label),
      html('dl', {}, ...fields.flatMap(([key, value]) => [html('dt', {}, key), html('dd', {}, textOf(value))])),
    );
  }

  private place(): void {
    for (const [drawn, shape] of this.shapes) {
      if ('lane' in drawn) {
        const { path, x, y } = arcOf(drawn);
        for (const line of shape.querySelectorAll('path')) line.setAttribute('d', path);
        shape.lastElementChild?.setAttribute('transform', `translate(${x},${y})`);
      } else shape.setAttribute('transform', `translate(${drawn.x},${drawn.y})`);
    }
  }

  private fit(): void {
    const box = this.scene.getBBox();
    const { clientHeight: height, clientWidth } = this.canvas;
    if (box.width === 0 || height === 0) return;
    const width = clientWidth - this.inspector.offsetWidth;
    const scale = Math.max(0.1, Math.min(1.4, (width - 60) / box.width, (height - 70) / box.height));
    const centred = zoomIdentity
      .translate(width / 2, height / 2 - 10)
      .scale(scale)
      .translate(-box.x - box.width / 2, -box.y - box.height / 2);
    select(this.canvas).call(this.zoom.transform, centred);
  }
}
