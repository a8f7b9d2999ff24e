import { createHash, timingSafeEqual } from 'node:crypto';

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Whether an `authorization` header carries the secret. Digests are compared, so that the time shows no length. */
export function carriesSecret(authorization: unknown, secret: string): boolean {
  return typeof authorization === 'string' && timingSafeEqual(digestOf(authorization), digestOf(`Bearer ${secret}`));
}
