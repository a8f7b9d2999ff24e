import type { Language } from './api.ts';
import { type Child, html, show } from './dom.ts';

const MAX_HIGHLIGHTED_CHARACTERS = 20_000;
const TEXTS = String.raw`(?<text>'(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?)|(?<number>\b\d[\w.]*)`;
const GSQL_WORDS =
  'and|as|asc|by|case|create|declare|delete|desc|distinct|drop|edge|else|end|explain|from|graph|group|having|in|' +
  'insert|into|is|join|left|let|like|limit|match|not|offset|on|or|order|select|set|then|union|unnest|use|value|' +
  'vertex|when|where|with';
const TOKENS: Record<Language, RegExp> = {
  gremlin: new RegExp(String.raw`(?<comment>//.*)|${TEXTS}|(?<word>\b\w+(?=\())`, 'g'),
  gsql: new RegExp(String.raw`(?<comment>(?://|--).*)|${TEXTS}|(?<word>\b(?:${GSQL_WORDS})\b)`, 'gi'),
};

function highlighted(text: string, language: Language): Child[] {
  const parts: Child[] = [];
  let end = 0;
  for (const { 0: token, index, groups = {} } of text.slice(0, MAX_HIGHLIGHTED_CHARACTERS).matchAll(TOKENS[language])) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    parts.push(text.slice(end, index), html('span', { class: `token-${kind}` }, token));
    end = index + token.length;
  }
  return [...parts, `${text.slice(end)}\n`];
}

/** A text area whose own text is transparent, over a coloured copy. */
export class Editor {
  private readonly input = html('textarea', { 'aria-label': 'Query', spellcheck: 'false', autocapitalize: 'off' });
  private readonly colours = html('pre', { 'aria-hidden': 'true' });
  readonly element = html('div', { class: 'editor' }, html('div', {}, this.colours, this.input));
  private language: Language = 'gremlin';

  constructor(onRun: () => void) {
    this.input.addEventListener('input', () => this.paint());
    this.input.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      onRun();
    });
  }

  get text(): string {
    return this.input.value;
  }

  load(text: string, language: Language): void {
    this.input.value = text;
    this.language = language;
    this.paint();
  }

  /** Selects the word at which an error points. */
  pointAt({ line, column }: { readonly line: number; readonly column: number }): void {
    const start = this.text.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    this.input.focus();
    this.input.setSelectionRange(start, start + (/^\w+/.exec(this.text.slice(start))?.[0].length ?? 1));
  }

  private paint(): void {
    show(this.colours, ...highlighted(this.text, this.language));
  }
}
