import { ShardwalkError } from '@shardwalk/core';
import { FileError } from '@shardwalk/formats';

/** A place is one number for a file and a line: the lines of all the files, counted through. */
export class Places {
  private readonly files: { name: string; start: number }[] = [];
  private start = 0;
  private highest = 0;

  get currentFile(): string | undefined {
    return this.files.at(-1)?.name;
  }

  startFile(name: string): void {
    this.start = this.highest;
    this.files.push({ name, start: this.start });
  }

  ofLine(line: number): number {
    const place = this.start + line;
    if (place > this.highest) this.highest = place;
    return place;
  }

  text(place: number): string {
    const { name, line } = this.locate(place);
    return `${name}:${line}`;
  }

  /** Puts the file and line before the message of a fault in the data. Other errors stay as they are. */
  blame(place: number, error: unknown): unknown {
    if (!(error instanceof ShardwalkError) || error instanceof FileError) return error;
    const { name, line } = this.locate(place);
    return new FileError(name, line, error);
  }

  private locate(place: number): { name: string; line: number } {
    const { name, start } = this.files.findLast((file) => file.start < place) ?? this.files[0];
    return { name, line: place - start };
  }
}
