import type { ShardwalkError, TextPosition } from '@shardwalk/core';
import { errorAt, Lexer } from './lexer.ts';
import { parseNumberLiteral } from './number-literal.ts';
import {
  type Expression,
  LIFTED_PREFIX,
  type Link,
  type Script,
  type ScriptStatement,
  type TransactionAction,
} from './syntax.ts';

export const MAX_NESTING = 100;

const TERMINALS = new Set(['next', 'tryNext', 'hasNext', 'toList', 'toSet', 'toBulkSet', 'iterate']);
const CONTROL_WORDS = new Set(['if', 'for', 'while', 'try', 'switch', 'class', 'import']);
const TRANSACTION_ACTIONS = new Map<string, TransactionAction>([
  ['begin', 'begin'],
  ['open', 'begin'],
  ['commit', 'commit'],
  ['rollback', 'rollback'],
  ['close', 'rollback'],
]);
/** From the loosest binding to the tightest. */
const OPERATORS: readonly (readonly string[])[] = [['..'], ['+', '-'], ['*', '/']];

const ASSIGNMENT = /\s*=(?!=)/y;
const DECLARATION = /[ \t]+[\w$]+\s*=(?!=)/y;
const COLON = /\s*:/y;
const LAMBDA_BODY = /\s*(?:it\b|[\w\s,]{0,80}->)/y;
const ARROW = /\s*->/y;

export function lambdaRefusal(position: TextPosition): ShardwalkError {
  return errorAt(
    position,
    'Lambdas are not supported; write the same with steps such as filter(), by() or math()',
    'UNSUPPORTED',
  );
}

function literal(value: string): Expression {
  return { kind: 'literal', value };
}

function chain(receiver: Expression | undefined, links: readonly Link[]): Expression {
  return receiver !== undefined && links.length === 0 ? receiver : { kind: 'chain', receiver, links };
}

function transactionControl(expression: Expression): ScriptStatement | undefined {
  if (expression.kind !== 'chain' || expression.links.length !== 3 || expression.links[1].name !== 'tx')
    return undefined;
  const { name, position } = expression.links[2];
  const action = TRANSACTION_ACTIONS.get(name);
  return action && { kind: 'transaction', action, position };
}

class Parser {
  private readonly statements: ScriptStatement[] = [];
  private readonly calls = new Set<string>();
  private depth = 0;

  constructor(private readonly lexer: Lexer) {}

  script(): Script {
    while (this.lexer.kind !== 'end') {
      if (this.take(';')) continue;
      this.statement();
      if (!this.atEnd() && !this.at(';') && !this.lexer.startsLine)
        throw this.expected("'.' or the end of the statement");
    }
    return { statements: this.statements, calls: this.calls };
  }

  private atEnd(): boolean {
    return this.lexer.kind === 'end';
  }

  private at(symbol: string): boolean {
    return this.lexer.text === symbol && this.lexer.kind === 'symbol';
  }

  /** Outside brackets, a new line starts a new statement, unless it starts with a dot. */
  private continuesWith(symbol: string): boolean {
    return this.at(symbol) && (this.depth > 1 || !this.lexer.startsLine);
  }

  private take(symbol: string): boolean {
    if (!this.at(symbol)) return false;
    this.lexer.advance();
    return true;
  }

  private takeText(): string {
    const { text } = this.lexer;
    this.lexer.advance();
    return text;
  }

  private require(symbol: string, expected = `'${symbol}'`): void {
    if (!this.take(symbol)) throw this.expected(expected);
  }

  private expected(what: string): ShardwalkError {
    const { kind, text, position } = this.lexer;
    const found = kind === 'end' ? 'the end of the query' : kind === 'string' ? 'a string' : `'${text.slice(0, 40)}'`;
    return errorAt(position, `Expected ${what} but found ${found}`);
  }

  private statement(): void {
    const { lexer } = this;
    let variable: string | undefined;
    if (lexer.kind === 'name') {
      if (CONTROL_WORDS.has(lexer.text)) {
        throw errorAt(
          lexer.position,
          `Scripts are Gremlin, not Groovy, so '${lexer.text}' is not supported`,
          'UNSUPPORTED',
        );
      }
      if (lexer.text === 'return' || lexer.precedes(DECLARATION)) lexer.advance();
      if (lexer.kind === 'name' && lexer.precedes(ASSIGNMENT)) {
        variable = this.takeText();
        this.require('=');
      }
    }
    const expression = this.withoutFinalToList(this.expression(), variable);
    this.statements.push(transactionControl(expression) ?? { kind: 'expression', expression, variable });
  }

  /** A statement that ends in `toList()` gives the same results without it, and can then stream them. */
  private withoutFinalToList(expression: Expression, variable: string | undefined): Expression {
    const run = this.statements.at(-1);
    if (variable !== undefined || run?.kind !== 'run' || run.terminal.name !== 'toList') return expression;
    if (expression.kind !== 'chain' || expression.links.length > 1 || expression.links[0].name !== run.variable)
      return expression;
    this.statements.pop();
    return run.expression;
  }

  private expression(): Expression {
    if (++this.depth > MAX_NESTING) {
      throw errorAt(this.lexer.position, `The query nests more than ${MAX_NESTING} deep`, 'LIMIT');
    }
    const expression = this.operation(0);
    this.depth--;
    return expression;
  }

  private operation(level: number): Expression {
    if (level === OPERATORS.length) return this.postfix();
    const first = this.operation(level + 1);
    if (this.at(',') || this.at(')')) return first;
    const links: Link[] = [];
    while (OPERATORS[level].some((operator) => this.continuesWith(operator))) {
      const { position } = this.lexer;
      links.push({ name: this.takeText(), args: [this.operation(level + 1)], position });
    }
    return chain(first, links);
  }

  private postfix(): Expression {
    if (this.lexer.kind === 'name' && this.lexer.text === 'new') this.lexer.advance();
    let receiver = this.lexer.kind === 'name' ? undefined : this.primary();
    let links = receiver === undefined ? [this.link()] : [];
    for (;;) {
      if (this.take('.')) {
        const link = this.link();
        if (link.args !== undefined && TERMINALS.has(link.name)) {
          const variable = `${LIFTED_PREFIX}${this.statements.length}`;
          this.statements.push({ kind: 'run', expression: chain(receiver, links), terminal: link, variable });
          receiver = undefined;
          links = [{ name: variable, args: undefined, position: link.position }];
        } else links.push(link);
      } else if (this.continuesWith('[')) {
        const { position } = this.lexer;
        this.lexer.advance();
        links.push({ name: 'get', args: [this.expression()], position });
        this.require(']');
      } else return chain(receiver, links);
    }
  }

  private link(): Link {
    const { lexer } = this;
    const { position } = lexer;
    if (lexer.kind !== 'name') throw this.expected('a step name');
    if (lexer.precedes(ARROW)) throw lambdaRefusal(position);
    const name = this.takeText();
    let args: Expression[] | undefined;
    if (this.continuesWith('(')) {
      lexer.advance();
      this.calls.add(name);
      args = this.atNamedKey() ? [{ kind: 'map', items: this.entries(this.key(), ')') }] : this.items([], ')');
    }
    if (this.continuesWith('{')) throw lambdaRefusal(lexer.position);
    return { name, args, position };
  }

  /** Reads on to the closing bracket, from after the items so far. */
  private items(items: Expression[], closer: string): Expression[] {
    while (!this.take(closer)) {
      if (items.length > 0) {
        this.require(',', `',' or '${closer}'`);
        if (closer !== ')' && this.take(closer)) break;
      }
      items.push(this.expression());
    }
    return items;
  }

  private entries(firstKey: Expression, closer: string): Expression[] {
    const items: Expression[] = [];
    for (let key = firstKey; ; key = this.key()) {
      this.require(':');
      items.push(key, this.expression());
      if (!this.at(closer)) this.require(',', `',' or '${closer}'`);
      if (this.take(closer)) return items;
    }
  }

  private atNamedKey(): boolean {
    return this.lexer.kind === 'name' && this.lexer.precedes(COLON);
  }

  private key(): Expression {
    return this.atNamedKey() ? literal(this.takeText()) : this.expression();
  }

  private primary(): Expression {
    const { lexer } = this;
    if (lexer.kind === 'string') return literal(this.takeText());
    if (lexer.kind === 'number' || this.at('-') || this.at('+')) return this.number();
    if (this.take('[')) return this.listOrMap();
    if (this.at('{') && lexer.precedes(LAMBDA_BODY)) throw lambdaRefusal(lexer.position);
    if (this.take('{')) return { kind: 'set', items: this.items([], '}') };
    this.require('(', 'a value');
    const inner = this.expression();
    this.require(')');
    return inner;
  }

  private number(): Expression {
    const { lexer } = this;
    const { position } = lexer;
    const sign = lexer.kind === 'symbol' && this.takeText() === '-' ? '-' : '';
    const infinite = lexer.kind === 'name' && lexer.text === 'Infinity';
    if (lexer.kind !== 'number' && !infinite) throw this.expected('a number');
    const text = sign + this.takeText();
    const value = infinite ? Number(text) : parseNumberLiteral(text);
    if (value === undefined) throw errorAt(position, `'${text.slice(0, 40)}' is not a number that fits its type`);
    return { kind: 'literal', value };
  }

  private listOrMap(): Expression {
    if (this.take(']')) return { kind: 'list', items: [] };
    if (this.take(':')) {
      this.require(']');
      return { kind: 'map', items: [] };
    }
    const first = this.key();
    return this.at(':')
      ? { kind: 'map', items: this.entries(first, ']') }
      : { kind: 'list', items: this.items([first], ']') };
  }
}

/** Reads Gremlin text, with the variables and statements of the console. It never runs any of it as code. */
export function parseScript(text: string): Script {
  return new Parser(new Lexer(text)).script();
}
