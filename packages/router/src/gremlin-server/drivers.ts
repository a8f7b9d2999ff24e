import type { OptionalType } from '@shardwalk/formats';

const LACKING_BY_LANGUAGE: Readonly<Record<string, readonly OptionalType[]>> = {
  javascript: ['bigdecimal', 'char', 'duration', 'tree', 'graph', 'metrics'],
  python: ['tree', 'graph'],
  '.net': ['tree', 'graph', 'metrics'],
  go: ['char', 'tree', 'graph'],
};

/**
 * The types that a driver cannot read, going by its `User-Agent`. Some drivers crash or hang on such a type, so they get
 * a stand-in. Before 3.8, Gremlin's date was `Date`.
 */
export function typesLackedBy(userAgent: string | undefined): ReadonlySet<OptionalType> {
  const [, language = '', version] = /Gremlin[-.](\.?[a-z]+)\.v?(\d+\.\d+)?/i.exec(userAgent ?? '') ?? [];
  const name = language.toLowerCase();
  const lacks = new Set(Object.hasOwn(LACKING_BY_LANGUAGE, name) ? LACKING_BY_LANGUAGE[name] : []);
  if (/^3\.[0-7]$/.test(version ?? '')) lacks.add('offsetDateTime');
  if (lacks.has('offsetDateTime') && name === 'python') lacks.add('bigdecimal');
  return lacks;
}
