/** Earlier servers have no batched direct reads, and have lost acknowledged records. */
export const OLDEST_NATS_VERSION = '2.11';

export function isSupportedNatsVersion(text: string): boolean {
  const [found] = /\d+\.\d+/.exec(text) ?? [];
  return found !== undefined && found.localeCompare(OLDEST_NATS_VERSION, 'en', { numeric: true }) >= 0;
}
