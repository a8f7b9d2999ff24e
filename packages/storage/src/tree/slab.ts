import { copyBytes, NO_BYTES } from '@shardwalk/core';
import type { PageAddress } from '../disk/keys.ts';
import { Directory, type TreePage } from './directory.ts';

/** Where the fields of a page's header are. Its bytes follow. */
const OWNER = 0;
const FAMILY = 8;
const PAGE = 12;
const VALID_FROM = 16;
const LENGTH = 24;
const STATE = 26;
export const HEADER_BYTES = 27;

const State = { fresh: 0, used: 1, removed: 2 } as const;
/** In place of a length: the page is an object beside the buffer. */
const APART = 0xffff;

/** What V8 spends on a page that is an object, and on each child of a parsed directory. */
const OBJECT_BYTES = 400;
const CHILD_BYTES = 240;

export function objectBytesOf(content: TreePage): number {
  return OBJECT_BYTES + (content instanceof Directory ? content.children.length * CHILD_BYTES : content.length);
}

/**
 * Cached pages that came at about the same time, each named by the offset of its header. Bytes are written once and the
 * buffer is never reused, so a page stays good for as long as a reader has it.
 */
export class Slab {
  usedBytes = 0;
  /** What the pages that are kept beside the buffer take. */
  apartBytes = 0;
  private readonly buffer: ArrayBuffer;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  /** Directories, which are kept parsed, and leaves too large to share a buffer. */
  private readonly apart = new Map<number, TreePage>();

  constructor(capacityBytes: number) {
    this.buffer = new ArrayBuffer(capacityBytes);
    this.bytes = new Uint8Array(this.buffer);
    this.view = new DataView(this.buffer);
  }

  /** There must be room. Returns the offset. */
  add({ family, owner, page }: PageAddress, validFrom: number, content: TreePage, isApart: boolean): number {
    const { view, usedBytes: offset } = this;
    view.setFloat64(offset + OWNER, owner, true);
    view.setUint32(offset + FAMILY, family, true);
    view.setUint32(offset + PAGE, page, true);
    view.setFloat64(offset + VALID_FROM, validFrom, true);
    if (content instanceof Directory || isApart) {
      view.setUint16(offset + LENGTH, APART, true);
      // A view would keep the whole of a log record alive.
      const isView = content instanceof Uint8Array && content.length < content.buffer.byteLength;
      this.apartBytes += objectBytesOf(content);
      this.apart.set(offset, isView ? new Uint8Array(content) : content);
    } else {
      view.setUint16(offset + LENGTH, content.length, true);
      copyBytes(content, 0, content.length, this.bytes, offset + HEADER_BYTES);
    }
    this.usedBytes = this.after(offset);
    return offset;
  }

  /** The offset of the next page. */
  after(offset: number): number {
    const length = this.view.getUint16(offset + LENGTH, true);
    return offset + HEADER_BYTES + (length === APART ? 0 : length);
  }

  addressAt(offset: number): PageAddress {
    const { view } = this;
    return {
      family: view.getUint32(offset + FAMILY, true),
      owner: view.getFloat64(offset + OWNER, true),
      page: view.getUint32(offset + PAGE, true),
    };
  }

  /** The page has not changed since this position. */
  validFromAt(offset: number): number {
    return this.view.getFloat64(offset + VALID_FROM, true);
  }

  contentAt(offset: number): TreePage {
    const length = this.view.getUint16(offset + LENGTH, true);
    if (length === APART) return this.apart.get(offset) as TreePage;
    return length === 0 ? NO_BYTES : new Uint8Array(this.buffer, offset + HEADER_BYTES, length);
  }

  markUsed(offset: number): void {
    this.bytes[offset + STATE] = State.used;
  }

  isUsed(offset: number): boolean {
    return this.bytes[offset + STATE] === State.used;
  }

  isRemoved(offset: number): boolean {
    return this.bytes[offset + STATE] === State.removed;
  }

  /** Returns the bytes that this frees at once. What the page takes of the buffer goes with the slab. */
  remove(offset: number): number {
    this.bytes[offset + STATE] = State.removed;
    if (this.view.getUint16(offset + LENGTH, true) !== APART) return 0;
    const freedBytes = objectBytesOf(this.contentAt(offset));
    this.apart.delete(offset);
    this.apartBytes -= freedBytes;
    return freedBytes;
  }
}
