type NumberArray = Uint8Array | Uint16Array | Int32Array | Uint32Array | Float64Array;

/** A copy of the array with room for `length` items. */
export function grown<Items extends NumberArray>(items: Items, length: number): Items {
  const larger = new (items.constructor as new (length: number) => Items)(length);
  larger.set(items);
  return larger;
}
