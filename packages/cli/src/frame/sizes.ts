const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

/** Empty for a size that is not known. */
export function sizeText(bytes: number | null): string {
  if (bytes === null) return '';
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return `${(bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${UNITS[power]}`;
}

export function percentText(share: number | null): string {
  return share === null ? '' : `${(100 * share).toFixed(1)}%`;
}
