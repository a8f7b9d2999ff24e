import { OwnerMap } from './owner-map.ts';

/** Values by row. Hot loops take a family's map once, and then look up plain numbers. */
export class RowMap<T> {
  readonly families = new Map<number, OwnerMap<T>>();

  get(family: number, owner: number): T | undefined {
    return this.families.get(family)?.get(owner);
  }

  set(family: number, owner: number, value: T): void {
    this.ownersOf(family).set(owner, value);
  }

  delete(family: number, owner: number): void {
    const owners = this.families.get(family);
    if (owners?.delete(owner) && owners.size === 0) this.families.delete(family);
  }

  ownersOf(family: number): OwnerMap<T> {
    let owners = this.families.get(family);
    if (owners === undefined) {
      owners = new OwnerMap();
      this.families.set(family, owners);
    }
    return owners;
  }
}
