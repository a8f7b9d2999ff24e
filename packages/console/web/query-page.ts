import { type Answer, ApiError, type Language, operation, query, type Vocabulary } from './api.ts';
import { counted, elementsIn } from './data.ts';
import { dot, failure, html, notice, show, Tabs } from './dom.ts';
import { Editor } from './editor.ts';
import { GraphView } from './graph-view.ts';
import { labelColour } from './palette.ts';
import { jsonView, profileView, tableView } from './result-views.ts';

const MAX_RESULTS = 1000;
const MAX_LISTED_NAMES = 200;
const VIEWS = ['Graph', 'Table', 'JSON', 'Profile'] as const;
const LANGUAGE_NAMES = { Gremlin: 'gremlin', 'gSQL++': 'gsql' } as const;

type View = (typeof VIEWS)[number];

interface Ran {
  readonly text: string;
  readonly language: Language;
  readonly answer: Answer;
  readonly views: Map<View, HTMLElement>;
}

/** A name as a Gremlin string, whatever it holds. */
const literal = (name: string): string => `'${JSON.stringify(name).slice(1, -1).replaceAll("'", "\\'")}'`;

function profiling(text: string, language: Language): string {
  if (language === 'gsql') return text.replace(/((?:^|;)\s*)([^;]+;?\s*)$/, '$1EXPLAIN ANALYZE $2');
  const traversal = text.replace(/[\s;]+$/, '').replace(/\.(toList|iterate|next|profile)\(\)$/, '');
  return `${traversal}\n.profile()`;
}

export class QueryPage {
  private readonly editor = new Editor(() => this.run());
  private readonly drafts: Record<Language, string> = {
    gremlin: 'g.E().limit(40)',
    gsql: 'FROM GRAPH g (a)-[e]->(b)\nSELECT a, e, b\nLIMIT 40;',
  };
  private language: Language = 'gremlin';
  private readonly languages = new Tabs(['Gremlin', 'gSQL++'], 'Gremlin', (name) => this.speak(LANGUAGE_NAMES[name]));
  private readonly views = new Tabs(VIEWS, 'Graph', (view) => this.showView(view));
  private readonly runButton = html(
    'button',
    { type: 'button', class: 'primary', onclick: () => (this.running ? this.running.abort() : this.run()) },
    'Run',
  );
  private readonly names = html('nav', { class: 'names', 'aria-label': 'Labels and keys' });
  private readonly cost = html('span', { class: 'cost', role: 'status' });
  private readonly warnings = html('div');
  private readonly results = html('div', { class: 'results' }, notice('Run a query, or choose a label on the left.'));
  private running: AbortController | undefined;
  private last: Ran | undefined;

  readonly element = html(
    'main',
    { class: 'query' },
    this.names,
    html(
      'section',
      { class: 'card' },
      html('div', { class: 'bar' }, this.languages.element, html('kbd', {}, 'Ctrl+Enter'), this.runButton),
      this.editor.element,
    ),
    html(
      'section',
      { class: 'card' },
      html('div', { class: 'bar' }, this.views.element, this.cost),
      this.warnings,
      this.results,
    ),
  );

  constructor() {
    this.editor.load(this.drafts.gremlin, 'gremlin');
  }

  async refresh(): Promise<void> {
    const group = (title: string, names: string[], queryOf: (name: string) => string, coloured = false) => [
      html('h2', {}, title),
      html(
        'div',
        {},
        names.length === 0 && 'None yet',
        ...names
          .slice(0, MAX_LISTED_NAMES)
          .map((name) =>
            html(
              'button',
              { type: 'button', class: 'chip', onclick: () => this.runGremlin(queryOf(literal(name))) },
              coloured && dot(labelColour(name)),
              name,
            ),
          ),
      ),
    ];
    try {
      const { vertexLabels, edgeLabels, propertyKeys } = await operation<Vocabulary>('vocabulary');
      show(
        this.names,
        ...group('Vertex labels', vertexLabels, (label) => `g.V().hasLabel(${label}).limit(25)`, true),
        ...group('Edge labels', edgeLabels, (label) => `g.E().hasLabel(${label}).limit(40)`),
        ...group('Property keys', propertyKeys, (key) => `g.union(V(), E()).has(${key}).limit(25).elementMap()`),
      );
    } catch (error) {
      show(this.names, failure(error));
    }
  }

  private speak(language: Language): void {
    this.drafts[this.language] = this.editor.text;
    this.language = language;
    this.editor.load(this.drafts[language], language);
  }

  private runGremlin(text: string): Promise<void> {
    this.languages.choose('Gremlin');
    this.editor.load(text, 'gremlin');
    return this.run();
  }

  private async run(): Promise<void> {
    const { language, editor } = this;
    const { text } = editor;
    this.running?.abort();
    const running = new AbortController();
    this.running = running;
    this.last = undefined;
    show(this.runButton, 'Cancel');
    show(this.cost, 'Running…');
    show(this.warnings);
    const answer = await query(text, { language, limit: MAX_RESULTS }, running.signal).catch((error: Error) => error);
    if (this.running !== running) return;
    this.running = undefined;
    show(this.runButton, 'Run');
    if (answer instanceof Error) {
      show(this.cost);
      show(this.results, failure(answer));
      if (answer instanceof ApiError && answer.position) editor.pointAt(answer.position);
      return;
    }
    const { results, truncated, warnings, stats } = answer;
    this.last = { text, language, answer, views: new Map() };
    const facts = [
      `${truncated ? 'The first ' : ''}${counted(results.length, 'result')}`,
      `${stats.elapsedMs.toFixed(1)} ms`,
      counted(stats.storageRounds, 'storage round'),
      counted(stats.pagesRead, 'page'),
      counted(stats.cacheHits, 'cache hit'),
    ];
    show(this.cost, facts.join(' · '));
    show(this.warnings, ...warnings.map((warning) => html('p', { class: 'warning' }, warning)));
    this.views.choose(elementsIn(results).length > 0 ? 'Graph' : 'Table');
    await this.refresh();
  }

  private async showView(view: View): Promise<void> {
    const { last } = this;
    if (last === undefined) return;
    const { results } = last.answer;
    const place = (element: HTMLElement) => {
      last.views.set(view, element);
      if (this.last === last && this.views.chosen === view) show(this.results, element);
    };
    const made = last.views.get(view);
    if (made) place(made);
    else if (view === 'Table') place(tableView(results));
    else if (view === 'JSON') place(jsonView(results));
    else if (view === 'Profile') {
      place(notice('Running the query again, to time its steps…'));
      // A profile runs the query, and must not repeat its writes.
      const answer = query(profiling(last.text, last.language), { language: last.language, readOnly: true });
      place(await answer.then(({ results }) => profileView(results), failure));
    } else if (elementsIn(results).length === 0) place(notice('The results hold no vertices or edges to draw.'));
    else {
      const graph = new GraphView();
      place(graph.element);
      await graph.load(results);
    }
  }
}
