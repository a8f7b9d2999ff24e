import { ROOT_PAGE } from '../disk/keys.ts';

function keyWithinFamily(owner: number, page: number): number | string {
  return page === ROOT_PAGE ? owner : `${owner}/${page}`;
}

/** A map from a page's address, which allocates nothing to look up a root. */
export class PageTable<T> {
  private readonly families = new Map<number, Map<number | string, T>>();

  get(family: number, owner: number, page: number): T | undefined {
    return this.families.get(family)?.get(keyWithinFamily(owner, page));
  }

  set(family: number, owner: number, page: number, value: T): void {
    let pages = this.families.get(family);
    if (pages === undefined) {
      pages = new Map();
      this.families.set(family, pages);
    }
    pages.set(keyWithinFamily(owner, page), value);
  }
}
