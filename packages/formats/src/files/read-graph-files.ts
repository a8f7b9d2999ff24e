import { ShardwalkError } from '@shardwalk/core';
import { CsvParser, type HeaderCarrier } from './csv/csv-parser.ts';
import { decodeText, UndecodableText } from './decode-text.ts';
import {
  countLineBreaks,
  FileError,
  fault,
  type GraphFile,
  type GraphFormat,
  type GraphSink,
  type ReadOptions,
  type TextParser,
} from './graph-file.ts';
import { GraphmlParser } from './graphml/graphml-parser.ts';
import { GraphsonParser } from './graphson/graphson-parser.ts';

/** How much of a file is searched for its delimiter, decimal mark and date order. */
const SAMPLE_CHARS = 256 * 1024;
const HEAD_CHARS = 256;

/** Reads the files in turn, whatever their formats, and gives their elements to the sink. */
export async function readGraphFiles(
  files: Iterable<GraphFile> | AsyncIterable<GraphFile>,
  sink: GraphSink,
  options: ReadOptions = {},
): Promise<void> {
  const carrier: HeaderCarrier = {};
  for await (const file of files) {
    sink.startFile(file.name);
    await readFile(file, sink, options, carrier);
  }
}

async function readFile(file: GraphFile, sink: GraphSink, options: ReadOptions, carrier: HeaderCarrier): Promise<void> {
  let parser: TextParser | undefined;
  let sample = '';

  function atLine(step: () => void): void {
    try {
      step();
    } catch (error) {
      throw error instanceof ShardwalkError ? new FileError(file.name, parser?.line, error) : error;
    }
  }

  function start(): void {
    if (sample.trim() === '') throw fault('the file is empty.');
    const format = options.format ?? formatOf(sample);
    if (format === 'graphml') parser = new GraphmlParser(sink, options);
    else if (format === 'graphson') parser = new GraphsonParser(sink, options);
    else parser = new CsvParser(sink, options, carrier);
    parser.write(sample);
    sample = '';
  }

  const pieces = decodeText(file, options.encoding);
  try {
    for (;;) {
      const next = await pieces.next().catch((error: unknown) => {
        if (!(error instanceof ShardwalkError) || error.code !== 'INVALID') throw error;
        const line = error instanceof UndecodableText ? (parser?.line ?? countLineBreaks(sample) + 1) : undefined;
        throw new FileError(file.name, line, error);
      });
      if (next.done) break;
      const text = next.value;
      if (parser === undefined) sample += text;
      else atLine(() => parser?.write(text));
      if (sample.length >= SAMPLE_CHARS) atLine(start);
      await sink.drain();
    }
  } finally {
    await pieces.return(undefined);
  }
  if (parser === undefined) atLine(start);
  atLine(() => parser?.end());
  await sink.drain();
}

/** Goes by content, since names are often wrong or missing. */
function formatOf(sample: string): GraphFormat {
  const head = sample.trimStart().slice(0, HEAD_CHARS);
  if (/^```.*\s+[<{]/.test(head)) throw fault('the file starts with a Markdown code fence (```). Remove it.');
  if (/^\/\/.*\s+\{/.test(head)) throw fault('the file starts with a comment, which JSON does not allow. Remove it.');
  if (/^<[?!a-z]/i.test(head) && !/^<\w+:\/\//.test(head)) return 'graphml';
  return /^(?:\[\s*)?(?:\{|\]\s*$)/.test(head) ? 'graphson' : 'csv';
}
