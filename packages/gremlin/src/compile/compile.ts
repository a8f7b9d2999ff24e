import { type Bytecode, type Settings, ShardwalkError } from '@shardwalk/core';
import type { Graph, Statement } from '@shardwalk/engine';

/** A call of `io()`. The handler decides which files may be reached. */
export interface IoRequest {
  readonly mode: 'read' | 'write';
  readonly file: string;
  /** As given by `with(IO.reader, …)` or `with(IO.writer, …)`, such as `graphson`. */
  readonly format?: string;
}

export interface CompileOptions {
  /** Without it, `io()` is refused. */
  readonly io?: (request: IoRequest, graph: Graph, signal: AbortSignal) => Promise<void>;
  /** Yield element references, not detached elements, for a script that feeds them to its next traversal. */
  readonly keepReferences?: boolean;
}

export function compileGremlin(_bytecode: Bytecode, _settings: Settings, _options: CompileOptions = {}): Statement {
  throw new ShardwalkError('UNSUPPORTED', 'Gremlin is not compiled yet.');
}
