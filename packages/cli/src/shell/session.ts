import type { Transaction } from '@shardwalk/client';
import { type Language, Settings, ShardwalkError, type Value, valueJson } from '@shardwalk/core';
import { UsageError } from '../frame/command.ts';
import { splitAssignment } from '../frame/config.ts';
import type { Output } from '../frame/output.ts';
import { resultText, withExcerpt } from '../frame/query-text.ts';
import type { Target } from '../frame/target.ts';
import { scan } from './input.ts';
import { formatResults } from './tables.ts';

export const SHELL_COMMANDS = {
  ':gremlin': 'Speak Gremlin. A line that ends with a dot or an open bracket goes on',
  ':gsql': 'Speak gSQL++. A statement ends with a semicolon',
  ':begin': 'Begin a transaction',
  ':commit': 'Commit it',
  ':rollback': 'Roll it back',
  ':set': 'NAME=VALUE changes a setting for the queries that follow',
  ':limit': 'N shows at most N results of each query; 0 shows all',
  ':format': 'table, lines or json',
  ':help': 'Show this. Tab completes steps, labels and keys, and Ctrl-C stops a query',
  ':quit': 'Leave, as Ctrl-D does',
};

const FORMATS = ['table', 'lines', 'json'];
const TERMINAL_LIMIT = 200;

/** What a shell remembers between statements, and how it runs them. */
export class ShellSession {
  transaction: Transaction | undefined;
  private readonly settings: Record<string, unknown>;
  private limit = process.stdin.isTTY ? TERMINAL_LIMIT : 0;
  private format: string;
  /** gSQL++'s USE, SET and DECLARE last for one request, so they are sent again with each. */
  private preamble = '';

  constructor(
    private readonly target: Target,
    private readonly output: Output,
    public language: Language,
  ) {
    this.settings = { ...target.settings };
    this.format = output.format === 'json' ? 'json' : 'table';
  }

  async query(text: string, signal: AbortSignal): Promise<void> {
    const { language, settings, output } = this;
    const { code } = scan(text, language);
    if (code.trim() === '') return;
    const query = language === 'gsql' ? this.preamble + text : text;
    const startedAtMs = performance.now();
    const results = (this.transaction ?? this.target.database).query(query, { language, settings, signal });
    const shown: Value[] = [];
    let more = false;
    try {
      for await (const result of results) {
        more = this.limit > 0 && shown.length === this.limit;
        if (more) break;
        shown.push(result);
      }
    } catch (error) {
      throw withExcerpt(error, query);
    }
    const elapsedMs = performance.now() - startedAtMs;
    if (language === 'gsql' && code.split(';').every((part) => /^\s*($|(use|set|declare)\b)/i.test(part))) {
      this.preamble += `${text}\n`;
    }

    if (this.format === 'json') await output.write(`${valueJson(shown)}\n`);
    else if (this.format === 'lines')
      await output.write(shown.map((value) => `${resultText(value, language)}\n`).join(''));
    else if (shown.length > 0) await output.write(`${formatResults(shown, language)}\n`);
    for (const warning of results.warnings) output.note(`warning: ${warning}`);
    const count = `${shown.length} result${shown.length === 1 ? '' : 's'} in ${elapsedMs.toFixed(1)} ms`;
    output.note(
      more ? `(the first ${count}; see :limit)` : `(${count}, storage rounds: ${results.stats.storageRounds})`,
    );
  }

  async command(line: string): Promise<void> {
    const [name] = line.split(/\s/, 1);
    const argument = line.slice(name.length).trim();
    if (name === ':gremlin' || name === ':gsql') this.language = name === ':gsql' ? 'gsql' : 'gremlin';
    else if (name === ':begin') await this.begin();
    else if (name === ':commit') await this.takeTransaction().commit();
    else if (name === ':rollback') await this.takeTransaction().rollback();
    else if (name === ':set' && argument.includes('=')) {
      const change = Object.fromEntries([splitAssignment('set', argument)]);
      Settings.defaults.forRequest(change);
      Object.assign(this.settings, change);
    } else if (name === ':limit' && /^\d+$/.test(argument)) this.limit = Number(argument);
    else if (name === ':format' && FORMATS.includes(argument)) this.format = argument;
    else if (name === ':help') {
      for (const [command, help] of Object.entries(SHELL_COMMANDS))
        await this.output.write(`${command.padEnd(11)}${help}\n`);
    } else {
      const help = SHELL_COMMANDS[name as keyof typeof SHELL_COMMANDS];
      throw new UsageError(help ? `${name} ${help}.` : `Unknown command '${name}'. Try :help.`);
    }
  }

  private async begin(): Promise<void> {
    if (this.transaction) throw new ShardwalkError('INVALID', 'A transaction is already open.');
    this.transaction = await this.target.database.begin({ settings: this.settings });
  }

  private takeTransaction(): Transaction {
    const { transaction } = this;
    if (!transaction) throw new ShardwalkError('INVALID', 'No transaction is open. Use :begin.');
    this.transaction = undefined;
    return transaction;
  }
}
