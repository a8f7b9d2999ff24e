import { Token } from './scalars.ts';

const names = (text: string): readonly string[] => text.split(' ');

/** Gremlin's enums, with constants spelled as in Java. */
export const TOKEN_NAMES: ReadonlyMap<string, readonly string[]> = new Map([
  ['T', names('id label key value')],
  ['Direction', names('OUT IN BOTH')],
  ['Scope', names('local global')],
  ['Order', names('asc desc shuffle')],
  ['Column', names('keys values')],
  ['Pop', names('first last all mixed')],
  ['Cardinality', names('single list set')],
  ['Operator', names('sum minus mult div min max assign and or addAll sumLong')],
  ['Barrier', names('normSack')],
  ['Pick', names('any none unproductive')],
  ['Merge', names('onCreate onMatch outV inV')],
  ['DT', names('second minute hour day')],
  [
    'GType',
    names(
      'BIGDECIMAL BIGINT BINARY BOOLEAN BYTE CHAR DATETIME DOUBLE DURATION EDGE FLOAT GRAPH INT LIST LONG MAP NULL ' +
        'NUMBER PATH PROPERTY SET SHORT STRING TREE UUID VERTEX VPROPERTY',
    ),
  ],
]);

const ALIASES: ReadonlyMap<string, string> = new Map([
  ['Direction.from', 'OUT'],
  ['Direction.to', 'IN'],
  ['Order.incr', 'asc'],
  ['Order.decr', 'desc'],
]);

/** The constant of that enum, under any of its spellings. Undefined if there is none. */
export function findToken(type: string, spelling: string): Token | undefined {
  const name = type === 'GType' ? spelling.toUpperCase() : (ALIASES.get(`${type}.${spelling}`) ?? spelling);
  return TOKEN_NAMES.get(type)?.includes(name) ? Token.of(type, name) : undefined;
}
