import {
  decodeValue,
  encodeValue,
  FIRST_PROPERTY_KEY,
  MAX_NAME_ID,
  NAME_KIND_WORDS,
  type NameKind,
  PageCursor,
  ShardwalkError,
  SYSTEM_OWNER,
  SystemFamily,
} from '@shardwalk/core';
import type { RowStore, RowTransaction } from '../rows/row-store.ts';
import { OneAtATime } from './one-at-a-time.ts';

/** The groups of the names row. An entry's major is the id, and its payload the name. */
const GROUPS: Readonly<Record<NameKind, string>> = { edgeLabel: 'e', propertyKey: 'k', vertexLabel: 'v' };
const KINDS = new Map(Object.entries(GROUPS).map(([kind, group]) => [group, kind as NameKind]));
const FIRST_ID = FIRST_PROPERTY_KEY;
const MAX_NAME_LENGTH = 1024;

class Dictionary {
  readonly ids = new Map<string, number>();
  readonly names: string[] = [];
}

/** Why a name cannot be used, if it cannot. */
export function nameFault(kind: NameKind, name: string): string | undefined {
  const what = NAME_KIND_WORDS[kind];
  if (name === '') return `The ${what} is empty.`;
  if (name.length > MAX_NAME_LENGTH) return `The ${what} has over ${MAX_NAME_LENGTH} characters.`;
  return name.startsWith('~') ? `The ${what} '${name}' starts with '~', which marks a hidden key.` : undefined;
}

/**
 * The ids of labels and keys. A name is added by a transaction of its own and is never removed, so one dictionary
 * serves every snapshot, and two writers that bring in the same name do not conflict.
 */
export class Names {
  private readonly dictionaries: Readonly<Record<NameKind, Dictionary>> = {
    edgeLabel: new Dictionary(),
    propertyKey: new Dictionary(),
    vertexLabel: new Dictionary(),
  };
  private learntRow: Uint8Array | undefined;
  private readonly registrations = new OneAtATime();

  constructor(private readonly store: RowStore) {}

  /** Afterwards, every name that the transaction can meet is known. */
  learn(transaction: RowTransaction, depend = false): void {
    const row = transaction.systemRow(SystemFamily.names, depend);
    if (row === this.learntRow) return;
    this.learntRow = row;
    for (const cursor = new PageCursor(row); cursor.next(); ) {
      const kind = KINDS.get(cursor.group);
      if (kind === undefined || cursor.major < this.nextId(kind)) continue;
      this.remember(kind, String(decodeValue(row, cursor.payloadStart)), cursor.major);
    }
  }

  idOf(kind: NameKind, name: string): number | undefined {
    return this.dictionaries[kind].ids.get(name);
  }

  nameOf(kind: NameKind, id: number): string {
    const name = this.dictionaries[kind].names[id - FIRST_ID];
    if (name === undefined) throw new ShardwalkError('CORRUPT', `No ${NAME_KIND_WORDS[kind]} has the id ${id}.`);
    return name;
  }

  /** In order of first use. */
  all(kind: NameKind): readonly string[] {
    return this.dictionaries[kind].names;
  }

  allIds(kind: NameKind): number[] {
    return this.all(kind).map((_, index) => FIRST_ID + index);
  }

  nextId(kind: NameKind): number {
    return FIRST_ID + this.all(kind).length;
  }

  /** Gives an id to each name that has none. */
  async register(kind: NameKind, names: Iterable<string>, signal?: AbortSignal): Promise<void> {
    const fresh = [...new Set(names)].filter((name) => this.idOf(kind, name) === undefined);
    if (fresh.length === 0) return;
    for (const name of fresh) {
      const fault = nameFault(kind, name);
      if (fault !== undefined) throw new ShardwalkError('INVALID', fault);
    }
    // In turn, because racing with each other they would only conflict.
    await this.registrations.run(() => this.append(kind, fresh, signal));
  }

  private async append(kind: NameKind, names: readonly string[], signal: AbortSignal | undefined): Promise<void> {
    const added = await this.store.transact({ settings: this.store.settings, signal }, async (transaction) => {
      this.learn(transaction, true);
      const firstId = this.nextId(kind);
      const fresh = names.filter((name) => this.idOf(kind, name) === undefined);
      if (firstId + fresh.length > MAX_NAME_ID) {
        throw new ShardwalkError(
          'LIMIT',
          `A graph may have at most ${MAX_NAME_ID - FIRST_ID} ${NAME_KIND_WORDS[kind]}s.`,
        );
      }
      return fresh.map((name, index) => {
        const entry = { group: GROUPS[kind], major: firstId + index, minor: 0, payload: encodeValue(name) };
        transaction.put(SystemFamily.names, SYSTEM_OWNER, entry);
        return { name, id: entry.major };
      });
    });
    for (const { name, id } of added) this.remember(kind, name, id);
  }

  private remember(kind: NameKind, name: string, id: number): void {
    this.dictionaries[kind].ids.set(name, id);
    this.dictionaries[kind].names[id - FIRST_ID] = name;
  }
}
