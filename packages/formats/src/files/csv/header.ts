import { CELL_TYPES, type CellType, cellTypeNamed } from '../cells/read-cell.ts';
import { fault, quote, type ReadOptions } from '../graph-file.ts';

export type Dialect = 'gremlin' | 'neo4j' | 'plain';
export type ColumnRole = 'id' | 'label' | 'from' | 'to' | 'property' | 'ignored' | 'unnamed';

export interface Column {
  /** The header cell, for messages. */
  readonly name: string;
  readonly role: ColumnRole;
  /** The property that the column gives. Neo4j's named id columns give one too. */
  readonly key?: string;
  readonly type?: CellType;
  /** A cell holds several values, between semicolons. */
  readonly many?: boolean;
  /** Repeats within a cell count once. */
  readonly distinct?: boolean;
  /** Neo4j's id space. */
  readonly space?: string;
}

export interface Header {
  readonly dialect: Dialect;
  readonly columns: readonly Column[];
  readonly holdsEdges: boolean;
}

const GREMLIN_ROLE = /^~(id|label|from|to) ?(?:: ?(\w+))?$/i;
const NEO4J_ROLE = /^([^:]*): ?(id|label|type|start_id|end_id|ignore) ?(?:\(([^)]*)\))? ?(?:\{([^}]*)\})?$/i;
const NEO4J_ROLES: Readonly<Record<string, ColumnRole>> = {
  id: 'id',
  label: 'label',
  type: 'label',
  start_id: 'from',
  end_id: 'to',
  ignore: 'ignored',
};
const TYPE_SPEC = /^(\w+) ?(\[\])? ?(?:\((single|set|list)\))? ?(\[\])? ?(?:\{[^}]*\})?$/i;

/** Names of an edge list's ends, without case, punctuation or a closing "id", "node" or "vertex". */
const END_NAMES: readonly (readonly [from: string, to: string])[] = [
  ['source', 'target'],
  ['source', 'destination'],
  ['source', 'dest'],
  ['src', 'dst'],
  ['src', 'dest'],
  ['src', 'tgt'],
  ['src', 'trg'],
  ['from', 'to'],
  ['start', 'end'],
  ['outv', 'inv'],
  ['node1', 'node2'],
  ['id1', 'id2'],
];

function plainName(cell: string): string {
  const letters = cell.toLowerCase().replace(/:.*|[^a-z\d]/g, '');
  return letters.replace(/(?<=.)(?:node|vertex)?(?:id)?$/, '');
}

function endColumns(cells: readonly string[]): [number, number] | undefined {
  const names = cells.map(plainName);
  const pair = END_NAMES.find(([from, to]) => names.includes(from) && names.includes(to));
  return pair && [names.indexOf(pair[0]), names.indexOf(pair[1])];
}

/** The kind of header that a row is, if any. A bare `id` is weak evidence, since a title may hold one. */
export function headerKind(cells: readonly string[]): Dialect | 'ids' | undefined {
  if (cells.some((cell) => GREMLIN_ROLE.test(cell))) return 'gremlin';
  if (cells.some((cell) => NEO4J_ROLE.test(cell))) return 'neo4j';
  if (endColumns(cells) !== undefined) return 'plain';
  return cells.some((cell) => /^id(?::\w+)?$/i.test(cell)) ? 'ids' : undefined;
}

/** With `ends`, the first two columns are an edge's ends, whatever they are called. */
export function parseHeader(cells: readonly string[], ends: boolean): Header {
  const kind = ends ? 'plain' : headerKind(cells);
  const dialect = kind === 'gremlin' || kind === 'neo4j' ? kind : 'plain';
  const plainEnds = ends ? [0, 1] : kind === 'plain' ? endColumns(cells) : undefined;
  const columns = cells.map((name, index): Column => {
    if (plainEnds?.includes(index)) return { name, role: index === plainEnds[0] ? 'from' : 'to', type: typeOf(name) };
    if (name === '') return { name, role: 'unnamed' };
    if (dialect === 'gremlin') return gremlinColumn(name);
    if (dialect === 'neo4j') return neo4jColumn(name);
    const role = /^(id|label)(?::|$)/i.exec(name)?.[1].toLowerCase();
    return role === 'id' || role === 'label' ? { name, role, type: typeOf(name) } : propertyColumn(name);
  });

  const has = (role: ColumnRole): boolean => columns.some((column) => column.role === role);
  if (has('from') !== has('to')) {
    const [from, to] = dialect === 'gremlin' ? ['~from', '~to'] : [':START_ID', ':END_ID'];
    throw fault(`the header of an edge file needs both ${from} and ${to}.`);
  }
  const seen = new Set<string>();
  for (const { name, role, key, type } of columns) {
    if (role === 'ignored' || role === 'unnamed' || (role === 'label' && dialect === 'neo4j')) continue;
    const identity = JSON.stringify([role, key, type]);
    if (seen.has(identity)) throw fault(`the header has the column ${quote(name)} twice.`);
    seen.add(identity);
  }
  return { dialect, columns, holdsEdges: has('from') };
}

function gremlinColumn(name: string): Column {
  if (!name.startsWith('~')) return propertyColumn(name);
  const role = GREMLIN_ROLE.exec(name)?.[1].toLowerCase();
  if (role === undefined) throw fault(`the column ${quote(name)} is none of ~id, ~label, ~from and ~to.`);
  return { name, role: role as ColumnRole, type: typeOf(name) };
}

function neo4jColumn(name: string): Column {
  const match = NEO4J_ROLE.exec(name);
  if (match === null) return propertyColumn(name);
  const [, key, word, space, options = ''] = match;
  const role = NEO4J_ROLES[word.toLowerCase()];
  const type = cellTypeNamed(/id-type\s*:\s*['"]?(\w+)/i.exec(options)?.[1] ?? '');
  return { name, role, type, space: space || undefined, key: role === 'id' && key !== '' ? key.trim() : undefined };
}

function typeOf(name: string): CellType | undefined {
  return name.includes(':') ? propertyColumn(name).type : undefined;
}

function unescaped(key: string): string {
  return key.replace(/\\(?:u([\da-f]{4})|(.))/gs, (_, code, plain) => plain ?? String.fromCharCode(parseInt(code, 16)));
}

function propertyColumn(name: string): Column {
  const [, spelled, spec] = /^((?:\\.?|[^\\:])*)(?::(.*))?$/s.exec(name) ?? [];
  // A key with a backslash was written with care, so it stays exactly as it is.
  const key = spelled.includes('\\') ? unescaped(spelled) : spelled.trim().normalize();
  if (key === '') throw fault(`the column ${quote(name)} has no name before its type.`);
  if (spec === undefined) return { name, role: 'property', key };
  const [, typeName = '', before, cardinality = '', after] = TYPE_SPEC.exec(spec.trim()) ?? [];
  const type = cellTypeNamed(typeName);
  if (type === undefined) {
    throw fault(
      `the column ${quote(name)} has an unknown type. The types are ${CELL_TYPES.join(', ')}. ` +
        'Write a colon that is part of a name as \\:.',
    );
  }
  const many = before !== undefined || after !== undefined;
  return { name, role: 'property', key, type, many, distinct: cardinality.toLowerCase() === 'set' };
}

/**
 * Undoes a change of case that was made to the whole header, as in `~ID,NAME:STRING` or `Source,Target,Weight`. The
 * evidence is that the words with a fixed spelling were changed in the same way as the keys.
 */
export function withUsualCase(header: Header): Header {
  const { dialect, columns } = header;
  // Neo4j's own words are in capitals anyway, so there the evidence is a type in capitals.
  const telling = dialect === 'neo4j' ? columns.filter(({ key }) => key !== undefined) : columns;
  const names = telling.map(({ name }) => name).filter((name) => /\p{L}/u.test(name));
  const capitals = names.every((name) => name === name.toUpperCase());
  const titled = names.every((name) => /^\P{L}*\p{Lu}/u.test(name) && !/\p{L}\p{Lu}/u.test(name));
  const changed =
    dialect === 'neo4j'
      ? capitals && columns.some(({ role, type }) => role === 'property' && type)
      : capitals || titled;
  const keys = columns.flatMap(({ key }) => key ?? []);
  if (!changed || new Set(keys.map((key) => key.toLowerCase())).size < new Set(keys).size) return header;
  if (keys.every((key) => key === key.toLowerCase())) return header;
  return { ...header, columns: columns.map((column) => ({ ...column, key: column.key?.toLowerCase() })) };
}

export function withDeclaredTypes(header: Header, declaredType: ReadOptions['declaredType']): Header {
  const columns = header.columns.map((column) => {
    const { role, key, type } = column;
    if (role !== 'property' || key === undefined || type !== undefined) return column;
    return { ...column, type: cellTypeNamed(declaredType?.(key) ?? '') };
  });
  return { ...header, columns };
}
