import type { Settings, Value } from '@shardwalk/core';
import type { Statement } from '@shardwalk/engine';
import { describeStrayHint } from '../bind/binder.ts';
import { Scope } from '../bind/scope.ts';
import { placed } from '../errors.ts';
import { memoized } from '../functions/definition.ts';
import type { Command } from '../syntax/ast.ts';
import { parseRequest } from '../syntax/commands.ts';
import { insert, remove } from './changes.ts';
import { type GsqlContext, Session } from './context.ts';
import { checkBody, create, drop } from './definitions.ts';
import { explain, planOf, resultsOf } from './queries.ts';
import { analyze } from './statistics.ts';

type Results = AsyncIterable<readonly Value[]> | Iterable<readonly Value[]>;

const READING: readonly Command['kind'][] = ['use', 'set', 'declare', 'query'];

const MOST_REMEMBERED_CHARS = 4096;
const parseRemembered = memoized(parseRequest);

function withSetting(settings: Settings, command: Command): Settings {
  try {
    return command.kind === 'set' ? settings.forRequest({ [command.name]: command.value }) : settings;
  } catch (error) {
    throw placed(error, command.at);
  }
}

function declare(session: Session, { name, definition }: Extract<Command, { kind: 'declare' }>): void {
  const { scope } = session;
  checkBody(session.newBinder(), name.text, definition, scope);
  session.scope = scope.child();
  const common = { scope, catalogued: false };
  if (definition.kind === 'graph')
    session.scope.graphs.set(name.text, { name: name.text, schema: definition.schema, ...common });
  else session.scope.functions.set(`${name.text}/${definition.parameters.length}`, { ...definition, ...common });
}

async function run(session: Session, command: Command, text: string | undefined): Promise<Results> {
  switch (command.kind) {
    case 'query': {
      const plan = await planOf(session, command.value, { text, isExplained: command.explain !== undefined });
      return command.explain
        ? [[await explain(session, plan, command.explain === 'analyze')]]
        : resultsOf(session, plan);
    }
    case 'insert':
      return insert(session, command);
    case 'set':
      session.settings = withSetting(session.settings, command);
      if (command.name === 'gsql.dataverse') session.scope = new Scope(command.value, session.scope);
      break;
    case 'use':
      session.catalog.requireDataverse(command.dataverse, command.at);
      session.scope = new Scope(command.dataverse, session.scope);
      break;
    case 'declare':
      declare(session, command);
      break;
    case 'create':
      await create(session, command);
      break;
    case 'drop':
      drop(session, command);
      break;
    case 'delete':
      await remove(session, command);
      break;
    case 'analyze':
      await analyze(session, command);
  }
  return [];
}

/**
 * Parses a request of one or more statements, which run in order and give the results of the last. Objects are
 * ValueMaps, and leave out their MISSING fields. `$name` is the parameter `name`; `$1` and the first `?` are `1`.
 */
export function prepareGsql(
  text: string,
  parameters: ReadonlyMap<string, Value> | undefined,
  settings: Settings,
): Statement<GsqlContext> {
  const { commands, strayHints } = (text.length <= MOST_REMEMBERED_CHARS ? parseRemembered : parseRequest)(text);
  const writes = commands.some(({ kind }) => !READING.includes(kind));
  const isOneQuery = !writes && commands.filter(({ kind }) => kind === 'query').length === 1;
  return {
    writes,
    settings: commands.reduce(withSetting, settings),
    async *run(context) {
      for (const hint of strayHints) context.warn(describeStrayHint(hint));
      const session = new Session(context, parameters ?? new Map(), settings);
      for (const command of commands) {
        try {
          context.signal.throwIfAborted();
          for await (const batch of await run(session, command, isOneQuery ? text : undefined)) {
            if (command === commands.at(-1)) yield batch;
          }
        } catch (error) {
          throw placed(error, command.at);
        }
        session.hasWritten ||= !READING.includes(command.kind);
      }
    },
  };
}
