import { type Bytecode, type Settings, ShardwalkError } from '@shardwalk/core';
import type { Graph, Statement } from '@shardwalk/engine';
import { soleString } from './arguments.ts';
import { callsOf, invalid } from './calls.ts';
import { withValue } from './modulators.ts';
import { readSource } from './source.ts';
import { requireWritable } from './steps/property-specs.ts';

/** A call of `io()`. The handler decides which files may be reached. */
export interface IoRequest {
  readonly mode: 'read' | 'write';
  readonly file: string;
  /** As given by `with(IO.reader, …)` or `with(IO.writer, …)`, such as `graphson`. */
  readonly format?: string;
}

export type IoHandler = (request: IoRequest, graph: Graph, signal: AbortSignal) => Promise<void>;

export function ioStatement(bytecode: Bytecode, settings: Settings, io: IoHandler | undefined): Statement {
  const source = readSource(bytecode, settings);
  const [call, ...rest] = callsOf(bytecode);
  // `iterate()` adds a step of its own.
  if (rest.some(({ name }) => name !== 'discard' && name !== 'none'))
    throw invalid('Only with(), read() and write() can follow io().');
  if (io === undefined) throw new ShardwalkError('FORBIDDEN', 'io() is switched off on this server.');
  const mode = call.modulators.findLast(({ name }) => name === 'read' || name === 'write')?.name as
    | IoRequest['mode']
    | undefined;
  if (mode === undefined) throw invalid('io() must be followed by read() or write().');
  if (mode === 'read') requireWritable(call, source);
  const format = withValue(call, `~tinkerpop.io.${mode === 'read' ? 'reader' : 'writer'}`);
  if (format !== undefined && typeof format !== 'string')
    throw invalid('The format of io() must be a name such as IO.graphson.');
  const request: IoRequest = { mode, file: soleString(call), format };
  return {
    writes: mode === 'read',
    hasOutsideEffects: mode === 'write',
    settings: source.settings,
    async *run({ graph, signal }) {
      await io(request, graph, signal);
      yield* [];
    },
  };
}
