import { type Operand, RootTraversal } from '../parse/operands.ts';

/** What the scripts of one Gremlin Server session share. */
export class ScriptSession {
  variables: ReadonlyMap<string, Operand> = new Map();
  /** Whether a variable may hold a traversal that writes. */
  holdsWrites = false;
  /** Set by a statement that may write. Whoever ends the transaction clears it. */
  wrote = false;
  /** Set by a script that called `g.tx().commit()` or `rollback()`, for the session's owner to carry out. */
  ending: 'commit' | 'rollback' | undefined;

  /** A copy to look ahead with, which leaves the iterators in this one's variables as they are. */
  trial(): ScriptSession {
    const copy = new ScriptSession();
    copy.variables = new Map(
      Array.from(this.variables, ([name, held]) => [
        name,
        held instanceof RootTraversal ? new RootTraversal(held.bytecode, held.remaining) : held,
      ]),
    );
    return copy;
  }
}
