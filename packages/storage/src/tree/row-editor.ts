import {
  applyChange,
  compareKeys,
  concatPages,
  firstKeyOf,
  NO_BYTES,
  type RowChange,
  splitPage,
} from '@shardwalk/core';
import { ROOT_PAGE } from '../disk/keys.ts';
import { type Child, childFor, Directory, requireInnerPage, type TreePage } from './directory.ts';
import { dealToChildren, packLeaves } from './leaves.ts';
import type { PageBatch } from './page-batch.ts';
import { allSettled } from './settle.ts';

export interface TreeShape {
  readonly leafBytes: number;
  /** The most children in a directory. */
  readonly fanOut: number;
}

/** Three pages lead to any of about 60,000 leaves. */
export const DEFAULT_SHAPE: TreeShape = { leafBytes: 4096, fanOut: 256 };

/** A page that deletes leave below this share of its room is merged with a neighbour, if they fit in one. */
const UNDERFULL = 0.25;

type Edit = Pick<RowChange, 'clear' | 'deletes' | 'puts'>;

/** Changes one row's tree. It reads only the pages that a change touches, each level's together. */
export class RowEditor {
  private nextPage = 1;

  constructor(
    private readonly batch: PageBatch,
    private readonly shape: TreeShape,
    private readonly family: number,
    private readonly owner: number,
  ) {}

  /** Returns the new root, which the caller stores. */
  async apply(root: TreePage, change: Edit): Promise<TreePage> {
    if (!(root instanceof Directory)) return this.rootFor(applyChange(root, change));
    if (change.clear) {
      await this.removeBelow(root);
      return this.rootFor(change.puts);
    }
    this.nextPage = root.nextPage;
    let children = await this.editChildren(root, change);
    let { height } = root;
    while (children.length === 1) {
      const only = await this.load(children[0]);
      this.store(children[0].page, NO_BYTES);
      if (!(only instanceof Directory)) return only;
      ({ children, height } = only);
    }
    return children.length === 0 ? NO_BYTES : this.rootOver(children, height);
  }

  /** The root of a new tree that holds the page's entries. */
  rootFor(page: Uint8Array): TreePage {
    if (page.length <= this.shape.leafBytes) return page;
    const leaves = packLeaves(page, this.shape.leafBytes);
    this.nextPage = 1;
    return leaves.length === 1 ? page : this.rootOver(this.storeAll(leaves), 1);
  }

  private rootOver(children: readonly Child[], height: number): Directory {
    if (children.length <= this.shape.fanOut) return new Directory(height, children, this.nextPage);
    return this.rootOver(this.storeAll(this.directoriesOver(children, height)), height + 1);
  }

  private directoriesOver(children: readonly Child[], height: number): Directory[] {
    const count = Math.ceil(children.length / this.shape.fanOut);
    const border = (index: number): number => Math.round((index * children.length) / count);
    return Array.from({ length: count }, (_, at) => new Directory(height, children.slice(border(at), border(at + 1))));
  }

  /** The directory's children after the change. There may be none, or more than a directory takes. */
  private async editChildren(directory: Directory, change: Edit): Promise<readonly Child[]> {
    const deletes = dealToChildren(change.deletes, directory);
    const puts = dealToChildren(change.puts, directory);
    const touched = [...new Set([...deletes.keys(), ...puts.keys()])].sort((left, right) => left - right);
    const replacements = await allSettled(
      touched.map((index) => {
        const share = { clear: false, deletes: deletes.get(index) ?? NO_BYTES, puts: puts.get(index) ?? NO_BYTES };
        const child = directory.children[index];
        return directory.height === 1 ? this.editLeaf(child, share) : this.editDirectory(child, share);
      }),
    );
    let next = 0;
    const children: Child[] = [];
    for (let index = 0; index < directory.children.length; index++) {
      if (index !== touched[next]) children.push(directory.children[index]);
      else for (const child of replacements[next++]) children.push(child);
    }
    const shrunk = new Set(touched.flatMap((index, at) => (deletes.has(index) ? replacements[at] : [])));
    return shrunk.size === 0 ? children : this.mergeUnderfull(children, shrunk);
  }

  private async editDirectory(child: Child, change: Edit): Promise<Child[]> {
    const directory = (await this.load(child)) as Directory;
    const children = await this.editChildren(directory, change);
    return this.storeAll(this.directoriesOver(children, directory.height), child.page);
  }

  private async editLeaf(child: Child, change: Edit): Promise<Child[]> {
    const { leafBytes } = this.shape;
    const firstPut = firstKeyOf(change.puts);
    const appends = change.deletes.length === 0 && firstPut !== undefined && compareKeys(child.last, firstPut) < 0;
    if (appends && child.bytes >= leafBytes / 2 && child.bytes + change.puts.length > leafBytes) {
      return [child, ...this.storeAll(packLeaves(change.puts, leafBytes))];
    }
    const page = applyChange((await this.load(child)) as Uint8Array, change);
    return this.storeAll(appends ? packLeaves(page, leafBytes) : splitPage(page, leafBytes), child.page);
  }

  private async mergeUnderfull(children: readonly Child[], shrunk: Set<Child>): Promise<Child[]> {
    const kept: Child[] = [];
    for (const child of children) {
      const previous = kept.at(-1);
      const merged = previous && (shrunk.has(previous) || shrunk.has(child)) && (await this.merge(previous, child));
      if (merged) {
        kept.pop();
        shrunk.add(merged);
      }
      kept.push(merged || child);
    }
    return kept;
  }

  private async merge(left: Child, right: Child): Promise<Child | undefined> {
    const [first, second] = await allSettled([this.load(left), this.load(right)]);
    const [firstFill, secondFill] = [first, second].map((page) =>
      page instanceof Directory ? page.children.length / this.shape.fanOut : page.length / this.shape.leafBytes,
    );
    if (Math.min(firstFill, secondFill) > UNDERFULL || firstFill + secondFill > 1) return undefined;
    const joined =
      first instanceof Directory
        ? new Directory(first.height, [...first.children, ...(second as Directory).children])
        : concatPages([first, second as Uint8Array]);
    this.store(right.page, NO_BYTES);
    return this.storeAll([joined], left.page)[0];
  }

  private async removeBelow({ height, children }: Directory): Promise<void> {
    if (height > 1)
      await allSettled(children.map(async (child) => this.removeBelow((await this.load(child)) as Directory)));
    for (const { page } of children) this.store(page, NO_BYTES);
  }

  /** The first of the pages takes the place of `replaced`, which goes if there are none. */
  private storeAll(contents: readonly TreePage[], replaced = ROOT_PAGE): Child[] {
    if (contents.length === 0 && replaced !== ROOT_PAGE) this.store(replaced, NO_BYTES);
    return contents.map((content, index) => {
      const page = index === 0 && replaced !== ROOT_PAGE ? replaced : this.nextPage++;
      this.store(page, content);
      return childFor(page, content);
    });
  }

  private store(page: number, content: TreePage): void {
    this.batch.set(this.family, this.owner, page, content);
  }

  private async load({ page }: Child): Promise<TreePage> {
    const { family, owner } = this;
    return requireInnerPage(await this.batch.get(family, owner, page), { family, owner, page });
  }
}
