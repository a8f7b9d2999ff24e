// Pinned at 1.5.0, which ships no types, because 1.5.1 crashes Node 20 as it loads.
declare module 'fs-native-extensions' {
  /** Takes an exclusive lock on the whole file, unless someone else holds one. */
  export function tryLock(descriptor: number): boolean;
}
