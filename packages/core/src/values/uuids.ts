import { Uuid } from './scalars.ts';

const UUID_PATTERN = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export function parseUuid(text: string): Uuid | undefined {
  return UUID_PATTERN.test(text) ? new Uuid(text.toLowerCase()) : undefined;
}

/** Java compares the two halves as signed numbers, so a half that starts with 8 to f comes first. */
export function compareUuids({ text: a }: Uuid, { text: b }: Uuid): number {
  for (let i = 0; i < a.length; i++) {
    if (a[i] === b[i]) continue;
    const signsDiffer = (i === 0 || i === 19) && a[i] >= '8' !== b[i] >= '8';
    return a[i] < b[i] !== signsDiffer ? -1 : 1;
  }
  return 0;
}
