import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateMessages } from '@cucumber/gherkin';
import { IdGenerator, SourceMediaType } from '@cucumber/messages';

export interface Step {
  readonly text: string;
  readonly docString: string;
  /** The first column, with its heading. */
  readonly table: readonly string[];
}

export interface Scenario {
  readonly file: string;
  readonly name: string;
  readonly tags: readonly string[];
  /** `modern`, `empty` and so on. Undefined where the suite marks the scenario unsupported. */
  readonly graph: string | undefined;
  readonly steps: readonly Step[];
}

const SKIPPED_TAGS = new Map([
  ['@GraphComputerOnly', 'it needs a GraphComputer'],
  ['@WithVertexProgramStrategy', 'it needs a vertex program'],
  ['@TinkerServiceRegistry', "it needs TinkerGraph's service registry"],
  ['@AllowNullPropertyValues', 'it stores a null'],
]);

export function skipReason({ tags, graph }: Scenario): string | undefined {
  if (graph === undefined) return 'the suite marks it unsupported';
  return tags.map((tag) => SKIPPED_TAGS.get(tag)).find((reason) => reason !== undefined);
}

function scenariosOf(directory: string, file: string): Scenario[] {
  const text = readFileSync(join(directory, file), 'utf8');
  const options = { includePickles: true, newId: IdGenerator.incrementing() };
  return generateMessages(text, file, SourceMediaType.TEXT_X_CUCUMBER_GHERKIN_PLAIN, options).flatMap(
    ({ pickle, parseError }) => {
      if (parseError !== undefined) throw new Error(`${file} is not Gherkin: ${parseError.message}`);
      if (pickle === undefined) return [];
      const steps = pickle.steps.map(({ text, argument }) => ({
        text,
        docString: argument?.docString?.content ?? '',
        table: argument?.dataTable?.rows.map((row) => row.cells[0].value) ?? [],
      }));
      const unsupported = steps[0]?.text === 'an unsupported test';
      const graph = unsupported ? undefined : (/^the (\w+) graph$/.exec(steps[0]?.text)?.[1] ?? 'unnamed');
      return [{ file, name: pickle.name, tags: pickle.tags.map((tag) => tag.name), graph, steps: steps.slice(1) }];
    },
  );
}

export function readScenarios(directory: string): Scenario[] {
  const files = readdirSync(directory, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.feature'),
  );
  return files.sort().flatMap((file) => scenariosOf(directory, file));
}
