import { operation, type Vocabulary } from './api.ts';
import { type JsonObject, textOf } from './data.ts';
import { dot, failure, html, notice, show, table } from './dom.ts';
import { labelColour } from './palette.ts';

type Declarations = Record<string, JsonObject>;
type Schema = Partial<Record<keyof Vocabulary | 'indexes', Declarations>> & {
  readonly jobs: { description: string; state: string; verticesDone: number; detail?: string }[];
};

function section(title: string, declared: Declarations = {}, coloured = false): HTMLElement {
  const rules = new Map(Object.entries(declared));
  const names = [...rules.keys()];
  const columns = [...new Set([...rules.values()].flatMap(Object.keys))];
  const rows = names.map((name) => [
    html('span', { class: 'name' }, coloured && dot(labelColour(name)), name),
    ...columns.map((column) => textOf(rules.get(name)?.[column])),
  ]);
  const heading = html('div', { class: 'bar' }, html('h2', {}, title));
  return html(
    'section',
    { class: 'card' },
    heading,
    rows.length > 0 ? table(['name', ...columns], rows) : notice('None.'),
  );
}

/** Every label and key in use, with what the schema declares for it, and the indexes. */
export class SchemaPage {
  readonly element = html('main', { class: 'schema' });

  async refresh(): Promise<void> {
    try {
      const schema = await operation<Schema>('schema.show');
      show(
        this.element,
        ...schema.jobs.map(({ description, state, verticesDone, detail = '' }) =>
          html(
            'p',
            { class: state === 'failed' ? 'failure' : 'warning' },
            `${description}: ${state}, ${verticesDone} vertices done. ${detail}`,
          ),
        ),
        section('Indexes', schema.indexes),
        section('Vertex labels', schema.vertexLabels, true),
        section('Edge labels', schema.edgeLabels),
        section('Property keys', schema.propertyKeys),
      );
    } catch (error) {
      show(this.element, failure(error));
    }
  }
}
