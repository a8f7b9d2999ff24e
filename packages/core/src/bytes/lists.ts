import type { ByteReader } from './reader.ts';
import type { ByteWriter } from './writer.ts';

type Write<T> = (out: ByteWriter, item: T) => void;
type Read<T> = (reader: ByteReader) => T;

export function writeList<T>(out: ByteWriter, items: readonly T[], write: Write<T>): void {
  out.uint(items.length);
  for (const item of items) write(out, item);
}

export function readList<T>(reader: ByteReader, read: Read<T>): T[] {
  const items: T[] = [];
  for (let left = reader.count(); left > 0; left--) items.push(read(reader));
  return items;
}

export function writeOptional<T>(out: ByteWriter, item: T | undefined, write: Write<T>): void {
  out.byte(Number(item !== undefined));
  if (item !== undefined) write(out, item);
}

export function readOptional<T>(reader: ByteReader, read: Read<T>): T | undefined {
  return reader.byte() === 0 ? undefined : read(reader);
}

export function writeNumbers(out: ByteWriter, numbers: ArrayLike<number>): void {
  out.uint(numbers.length);
  for (let index = 0; index < numbers.length; index++) out.uint(numbers[index]);
}

export function readNumbers(reader: ByteReader): Float64Array {
  const numbers = new Float64Array(reader.count());
  for (let index = 0; index < numbers.length; index++) numbers[index] = reader.uint();
  return numbers;
}
