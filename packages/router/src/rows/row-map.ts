/** Values by row. Hot loops take a family's map once, and then look up plain numbers. */
export class RowMap<T> {
  readonly families = new Map<number, Map<number, T>>();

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

  ownersOf(family: number): Map<number, T> {
    let owners = this.families.get(family);
    if (owners === undefined) {
      owners = new Map();
      this.families.set(family, owners);
    }
    return owners;
  }
}
