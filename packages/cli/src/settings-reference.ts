import { type Setting, type SettingName, Settings, settingDeclarations } from '@shardwalk/core';

function shown(value: unknown, { type }: Setting<unknown>): string {
  if (typeof value !== 'number' || !type.expected.includes('size') || value < 1024) return String(value);
  const power = [3, 2, 1].find((candidate) => value % 1024 ** candidate === 0);
  return power === undefined ? String(value) : `${value / 1024 ** power}${'KMG'[power - 1]}B`;
}

/** Every setting, by name, with its value in `settings`. Secrets are hidden. */
export function describeSettings(settings: Settings) {
  return Object.entries<Setting<unknown>>(settingDeclarations)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, declaration]) => {
      const { type, scope, description, aliases = [] } = declaration;
      const value = shown(settings.get(name as SettingName), declaration);
      const secret = value !== '' && /password$|token$|secret$/.test(name);
      return { name, value: secret ? '(hidden)' : value, scope, type: type.expected, description, aliases };
    });
}

const INTRODUCTION = `# Settings

<!-- Generated from the declarations in packages/core/src/settings by \`npm run docs\`. -->

A setting takes its value from the last of these that gives one:

1. Its default.
2. \`--config FILE\`: YAML or JSON, with dotted or nested names, or a \`.properties\` file.
3. The environment: \`cache.db-cache-size\` is \`SHARDWALK_CACHE_DB_CACHE_SIZE\`. Secrets belong here or in the file.
4. \`--set NAME=VALUE\`.
5. The transaction, and then the request: the \`settings\` option of the API, \`g.with(name, value)\`, or \`SET\` in gSQL++.

An unknown name is an error that suggests the nearest one. \`shardwalk settings\` shows what the first four give.

| Scope | When it is read |
|---|---|
| request | For each query. The router's value is the default, and a request may override it |
| process | When a router or a storage node starts |
| graph | When the graph is made. It is fixed from then on |
`;

/** The text of docs/settings.md. */
export function settingsReference(): string {
  const sections = new Map<string, string[]>();
  for (const { name, value, scope, type, description, aliases } of describeSettings(Settings.defaults)) {
    const [area] = name.split('.');
    const also = aliases.map((alias) => ` Also \`${alias}\`.`).join('');
    const cells = [`\`${name}\``, value && `\`${value}\``, scope, type, description + also];
    sections.set(area, [
      ...(sections.get(area) ?? []),
      `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`,
    ]);
  }
  const header = '| Name | Default | Scope | Takes | Meaning |\n|---|---|---|---|---|';
  return [
    INTRODUCTION,
    ...Array.from(sections, ([area, rows]) => `## ${area}\n\n${header}\n${rows.join('\n')}\n`),
  ].join('\n');
}
