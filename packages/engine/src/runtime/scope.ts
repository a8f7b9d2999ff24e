import type { MemoryAccount } from './memory.ts';

/** The parents that a plan's rows are tagged with. The top of a query has one; a child has one for each parent row. */
export class Scope {
  private states: Map<object, unknown> | undefined;
  private accounts: MemoryAccount[] | undefined;

  constructor(
    public parentCount: number,
    /** Whether `parentCount` rises while input still comes, as in a `group`. Steps read it anew for each batch. */
    readonly grows = false,
  ) {}

  /** State that outlasts one run of a step, as `dedup` remembers across the rounds of a `repeat`. */
  state<State>(key: object, make: () => State): State {
    this.states ??= new Map();
    if (!this.states.has(key)) this.states.set(key, make());
    return this.states.get(key) as State;
  }

  /** Keeps the account open until the scope closes. */
  adopt(account: MemoryAccount): MemoryAccount {
    this.accounts ??= [];
    this.accounts.push(account);
    return account;
  }

  close(): void {
    for (const account of this.accounts ?? []) account.release();
  }
}
