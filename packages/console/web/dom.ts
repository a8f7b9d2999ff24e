/* Every node of the page is made here, and strings only ever become text, so stored markup is never parsed. */

export type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined | ((event: Event) => unknown)>>;

function filled<Made extends Element>(element: Made, attributes: Attributes, children: readonly Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.replace(/^on/, ''), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  show(element, ...children);
  return element;
}

export function show(parent: Element, ...children: readonly Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
) {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function table(header: readonly string[], rows: readonly (readonly Child[])[]): HTMLElement {
  const numeric = header.map((_, column) =>
    rows.every((row) => typeof row[column] === 'string' && /^(-?\d[\d.,]*( ?[a-zA-Z%]{1,3})?)?$/.test(row[column])),
  );
  const cells = (tag: 'th' | 'td', row: readonly Child[]) =>
    html('tr', {}, ...row.map((cell, column) => html(tag, { class: numeric[column] && 'number' }, cell)));
  return html(
    'table',
    {},
    html('thead', {}, cells('th', header)),
    html('tbody', {}, ...rows.map((row) => cells('td', row))),
  );
}

export function notice(text: string): HTMLElement {
  return html('p', { class: 'notice' }, text);
}

export function failure(error: unknown): HTMLElement {
  return html('p', { class: 'failure', role: 'alert' }, error instanceof Error ? error.message : String(error));
}

/** A bar filled to `fraction` of its width. */
export function meter(fraction: number): HTMLElement {
  const fill = html('span');
  fill.style.width = `${Math.min(100, Math.max(0, fraction * 100))}%`;
  return html('span', { class: 'meter' }, fill);
}

/** A row of buttons of which one is chosen. */
export class Tabs<Name extends string> {
  readonly element: HTMLElement;
  private readonly buttons: Map<Name, HTMLElement>;

  constructor(
    names: readonly Name[],
    public chosen: Name,
    private readonly onChoose: (name: Name) => void,
  ) {
    const button = (name: Name) =>
      html(
        'button',
        { type: 'button', role: 'tab', 'aria-selected': String(name === chosen), onclick: () => this.choose(name) },
        name,
      );
    this.buttons = new Map(names.map((name) => [name, button(name)]));
    this.element = html('div', { class: 'tabs', role: 'tablist' }, ...this.buttons.values());
  }

  choose(chosen: Name): void {
    this.chosen = chosen;
    for (const [name, button] of this.buttons) button.setAttribute('aria-selected', String(name === chosen));
    this.onChoose(chosen);
  }
}

export function dot(colour: string): HTMLElement {
  const element = html('span', { class: 'dot' });
  element.style.background = colour;
  return element;
}
