import type { ByteReader } from '../bytes/reader.ts';
import type { ByteWriter } from '../bytes/writer.ts';
import type { EntryKey } from './entry.ts';

export function writeKey(out: ByteWriter, { group, major, minor }: EntryKey): void {
  out.latin1(group);
  out.uint(major);
  out.uint(minor);
}

export function readKey(reader: ByteReader): EntryKey {
  return { group: reader.latin1(), major: reader.uint(), minor: reader.uint() };
}
