import { type Settings, ShardwalkError, type TextPosition, type Value } from '@shardwalk/core';
import { type GraphReader, handleSlot, type JoinAlgorithm, type Slot, valueSlot } from '@shardwalk/engine';
import { slotExpr } from '../bound/build.ts';
import { type Block, type Expr, type JoinHint, newBlock, simpleQuery } from '../bound/tree.ts';
import { hasSubquery, isVolatile, nodeCount } from '../bound/walk.ts';
import type { Catalog } from '../catalog/catalog.ts';
import { type Entry, keyOfEntry } from '../catalog/entries.ts';
import { errorAt, located } from '../errors.ts';
import type { Hint } from '../syntax/ast.ts';
import type { ViewGraph } from './scope.ts';

export interface BindingEnvironment {
  readonly catalog: Catalog;
  readonly graph: GraphReader;
  readonly settings: Settings;
  readonly parameters: ReadonlyMap<string, Value>;
  warn(message: string): void;
}

const ALGORITHMS = new Map<string, JoinAlgorithm>([
  ['indexnl', 'index'],
  ['hashjoin', 'hash'],
  ['hash-bcast', 'broadcast'],
]);

/** Views, functions and graphs are written out where they are used, so a short text can stand for a huge one. */
const MAX_SLOTS = 4000;
const MAX_EXPANSIONS = 2000;
const MAX_DEFINITION_DEPTH = 16;
/** An expression up to this size is copied to each use of its name, where the planner can see into it. */
const MAX_COPIED_NODES = 24;

export function describeStrayHint({ name, at }: Hint): string {
  return located(`The hint '${name}' is ${ALGORITHMS.has(name) ? 'misplaced' : 'unknown'}, and was ignored`, at);
}

/** What the binding of one statement shares. */
export class Binder {
  /** For errors and plans. */
  readonly slotNames = new Map<Slot, string>();
  /** The keys of the catalog entries that the statement itself names. */
  readonly uses = new Set<string>();
  /** The same, with those that the definitions of these entries name. */
  readonly reaches = new Set<string>();
  /** One object for each graph of the catalog, so that correlation can compare them. */
  readonly graphs = new Map<string, ViewGraph>();
  /** Called with the whole statement, once it is bound. */
  readonly finishers: ((statement: Expr) => void)[] = [];
  insidePath = false;
  /** Whether a negated label was written out as all the others that the stored graph has. */
  listsOtherLabels = false;
  private slotCount = 0;
  private expansions = 0;
  private depth = 0;
  private cataloguedDepth = 0;

  constructor(readonly environment: BindingEnvironment) {}

  slot(name: string, holds: 'value' | 'handle' = 'value'): Slot {
    if (this.slotCount === MAX_SLOTS) throw new ShardwalkError('LIMIT', 'The query has too many variables to plan');
    const slot = (holds === 'handle' ? handleSlot : valueSlot)(this.slotCount++);
    this.slotNames.set(slot, name);
    return slot;
  }

  use(entry: Entry): void {
    this.reaches.add(keyOfEntry(entry));
    if (this.cataloguedDepth === 0) this.uses.add(keyOfEntry(entry));
  }

  /** Binds the body of a view, function or graph. An error in the catalog's text points at the use instead. */
  expand<T>(what: string, at: TextPosition, catalogued: boolean, bind: () => T): T {
    if (this.depth === MAX_DEFINITION_DEPTH || ++this.expansions > MAX_EXPANSIONS) {
      throw errorAt(at, `Too many definitions are nested in ${what}`, 'LIMIT');
    }
    this.depth++;
    if (catalogued) this.cataloguedDepth++;
    try {
      return bind();
    } catch (error) {
      if (!catalogued || !(error instanceof ShardwalkError)) throw error;
      throw errorAt(at, `In ${what}: ${error.message.replace(/ \(line \d+, column \d+\)$/, '')}`, error.code);
    } finally {
      this.depth--;
      if (catalogued) this.cataloguedDepth--;
    }
  }

  /** What the name of a LET stands for: the value itself if it is cheap, or else a slot of the block. */
  let(block: Block, name: string, value: Expr): Expr {
    if (isCopyable(value) && !hasSubquery(value)) return value;
    const slot = this.slot(name);
    block.lets.set(slot, value);
    return slotExpr(slot);
  }

  /** What the name of a WITH item or a parameter stands for. A subquery that reads no row runs only once. */
  shared(value: Expr): Expr {
    return isCopyable(value) ? value : { kind: 'subquery', query: simpleQuery(newBlock(), value), take: 'first' };
  }

  joinHint(hint: Hint | undefined): JoinHint | undefined {
    const algorithm = hint && ALGORITHMS.get(hint.name);
    if (hint === undefined || algorithm === undefined) {
      this.ignoreHint(hint);
      return undefined;
    }
    const at = this.cataloguedDepth === 0 ? hint.at : undefined;
    return { algorithm, indexes: algorithm === 'index' ? hint.names : [], at };
  }

  ignoreHint(hint: Hint | undefined): void {
    if (hint !== undefined && this.cataloguedDepth === 0) this.environment.warn(describeStrayHint(hint));
  }
}

function isCopyable(value: Expr): boolean {
  return nodeCount(value) <= MAX_COPIED_NODES && !isVolatile(value);
}
