import { isList, MapEntry, messageOf, Path, Subgraph, type Value, ValueMap, ValueSet } from '@shardwalk/core';
import { gremlinLiteral } from '../support/gremlin-literal.ts';
import type { Scenario, Step } from './features.ts';
import { Matcher } from './matching.ts';
import type { Notation } from './notation.ts';

/** What the scenarios' traversals are sent to. */
export interface Subject {
  readonly exactTypes: boolean;
  query(text: string, parameters: Record<string, Value>): Promise<Value[]>;
  close(): Promise<void>;
}

const MAX_SHOWN_CHARS = 600;

function show(values: readonly Value[]): string {
  const text = gremlinLiteral(values);
  return text.length > MAX_SHOWN_CHARS ? `${text.slice(0, MAX_SHOWN_CHARS)}… (${values.length} in all)` : text;
}

function unquote(text: string): string {
  return text.slice(1, -1).replaceAll('\\"', '"');
}

/** The suite treats the one result of "iterated next" as a collection of results. */
function unfold(value: Value): Value[] {
  if (isList(value) || value instanceof ValueSet) return [...value];
  if (value instanceof Path) return [...value.objects];
  return value instanceof ValueMap ? Array.from(value, (pair) => new MapEntry(...pair)) : [value];
}

class ScenarioRun {
  private readonly matcher: Matcher;
  private readonly parameters: Record<string, Value> = {};
  private source = 'g';
  private traversal = '';
  private first: Value = null;
  private results: Value[] = [];
  private error: unknown;
  assertions = 0;

  constructor(
    private readonly subject: Subject,
    private readonly notation: Notation,
  ) {
    this.matcher = new Matcher(subject.exactTypes);
  }

  async step(step: Step): Promise<void> {
    const { text, docString } = step;
    const [, kind, name, value] = /^using the (parameter|side effect) (\w+) defined as (".*")$/.exec(text) ?? [];
    if (kind === 'parameter') this.parameters[name] = await this.notation.read(unquote(value));
    else if (kind !== undefined) {
      this.parameters[`sideEffect_${name}`] = await this.notation.read(unquote(value));
      this.source += `.withSideEffect('${name}', sideEffect_${name})`;
    } else if (text === 'the graph initializer of') await this.subject.query(docString, this.parameters);
    else if (text === 'the traversal of') this.traversal = docString;
    else if (text === 'iterated to list' || text === 'iterated next') await this.iterate(text === 'iterated next');
    else {
      this.assertions++;
      await (text.startsWith('the traversal will raise an error') ? this.checkError(text) : this.check(step));
    }
  }

  private query(traversal: string): Promise<Value[]> {
    return this.subject.query(traversal.trim().replace(/^g\b/, this.source), this.parameters);
  }

  private async iterate(onlyFirst: boolean): Promise<void> {
    try {
      this.results = await this.query(this.traversal);
      if (!onlyFirst) return;
      if (this.results.length === 0) throw new Error('There is no next result.');
      this.first = this.results[0];
      this.results = unfold(this.first);
    } catch (error) {
      this.error = error;
    }
  }

  private checkError(text: string): void {
    if (this.error === undefined) throw new Error(`expected an error, but got ${show(this.results)}`);
    const [, comparison = 'containing', quoted = '""'] = / with message (\w+) text of (".*")$/.exec(text) ?? [];
    const message = messageOf(this.error);
    const method =
      ({ containing: 'includes', starting: 'startsWith', ending: 'endsWith' } as const)[comparison] ?? 'includes';
    if (!message.toLowerCase()[method](unquote(quoted).toLowerCase())) {
      throw new Error(`expected an error ${comparison} ${quoted}, but got: ${message}`);
    }
    // An error that comes from a bug is never the one that was meant.
    if ((this.error as { code?: unknown }).code === 'INTERNAL') throw this.error;
    this.error = undefined;
  }

  private async check(step: Step): Promise<void> {
    if (this.error !== undefined) throw this.error;
    const [, total, quoted] = /^the graph should return (\d+) for count of (".*")$/.exec(step.text) ?? [];
    const [, count] = /^the result should have a count of (\d+)$/.exec(step.text) ?? [];
    if (total !== undefined) {
      const found = await this.query(`${unquote(quoted)}.count()`);
      if (!this.matcher.inOrder(found, [BigInt(total)]))
        throw new Error(`expected ${total}, but got ${show(found)} for ${unquote(quoted)}`);
    } else if (count !== undefined || step.text === 'the result should be empty') {
      if (this.results.length !== Number(count ?? 0))
        throw new Error(`expected ${count ?? 0} results, but got ${show(this.results)}`);
    } else await this.checkResults(step);
  }

  private async checkResults({ text, docString, table }: Step): Promise<void> {
    const { matcher } = this;
    let actual: readonly Value[] = this.results;
    let expected: readonly Value[] = await this.notation.all(table.slice(1));
    let passed: boolean;
    switch (text.replace('the result should be ', '')) {
      case 'ordered':
        passed = matcher.inOrder(actual, expected);
        break;
      case 'unordered':
        passed = matcher.inAnyOrder(actual, expected);
        break;
      case 'of':
        passed = actual.every((value) => expected.some((candidate) => matcher.matches(value, candidate)));
        break;
      case 'a tree with a structure of':
        actual = [this.first];
        expected = [await this.notation.tree(docString.split('\n').filter((line) => line.trim() !== ''))];
        passed = matcher.inOrder(actual, expected);
        break;
      case 'a subgraph with the following':
        actual = this.subgraphPart(table[0] === 'vertices' ? 'vertices' : 'edges');
        passed = matcher.inAnyOrder(actual, expected);
        break;
      default:
        throw new Error(`The runner does not know the step '${text}'.`);
    }
    if (!passed) throw new Error(`${text} ${show(expected)}\n  but was ${show(actual)}`);
  }

  private subgraphPart(part: 'vertices' | 'edges'): readonly Value[] {
    const { first } = this;
    if (first instanceof Subgraph) return first[part];
    const standIn = !this.subject.exactTypes && first instanceof ValueMap ? first.get(part) : undefined;
    if (!isList(standIn)) throw new Error(`expected a subgraph, but got ${show([first])}`);
    return standIn;
  }
}

/** Throws if the scenario fails. */
export async function runScenario({ steps }: Scenario, subject: Subject, notation: Notation): Promise<void> {
  const run = new ScenarioRun(subject, notation);
  for (const step of steps) await run.step(step);
  if (run.assertions === 0) throw new Error('The scenario asserts nothing.');
}
