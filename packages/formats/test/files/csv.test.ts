import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { read, shown } from './support.ts';

const ROWS = [
  ['~id', '~label', 'name:string', 'visits:int', 'score:double', 'born:date', 'ok:bool'],
  ['1', 'person', 'Zoë “Z” Müller', '1234', '1234.5', '2024-01-02', 'true'],
  ['2', 'person', 'Smith, José', '27', '0.25', '1999-12-31', 'false'],
  ['x3', 'thing', '', '', '12.125', '', ''],
];
const GRAPH = [
  "1 person name='Zoë “Z” Müller' visits=1234:Integer score=1234.5:Double born=2024-01-02T00:00Z:OffsetDateTime ok=true:Boolean",
  "2 person name='Smith, José' visits=27:Integer score=0.25:Double born=1999-12-31T00:00Z:OffsetDateTime ok=false:Boolean",
  "'x3' thing score=12.125:Double",
];

function table(rows = ROWS, delimiter = ',') {
  return rows
    .map((row) => `${row.map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter)}\n`)
    .join('');
}

function withColumn(index, ...cells) {
  return ROWS.map((row, at) => (at === 0 || at > cells.length ? row : row.with(index, cells[at - 1])));
}

const CLEAN = table();

describe('a table gives the same graph', () => {
  test.each([
    ['as it is', CLEAN],
    ['with a byte-order mark', `\ufeff${CLEAN}`],
    ['in UTF-16 with tabs', iconv.encode(table(ROWS, '\t'), 'utf-16le', { addBOM: true })],
    ['in big-endian UTF-16 with no mark', iconv.encode(CLEAN, 'utf-16be')],
    ['gzipped', gzipSync(CLEAN)],
    ['gzipped in two members', Buffer.concat([gzipSync(CLEAN.slice(0, 99)), gzipSync(CLEAN.slice(99))])],
    ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['with CR', CLEAN.replaceAll('\n', '\r')],
    ['with no last line end', CLEAN.trimEnd()],
    ['with blank rows', `${CLEAN.replaceAll('\n', '\n\n   \n')},,,,,,\n`],
    ['under a title', `People from Oslo to Rome\nID,42\n"Exported by "Ann",,\n\n${CLEAN}`],
    ['under a sep= line', `sep=|\n${table(ROWS, '|')}`],
    ['in a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    [
      'with a header in capitals',
      table(
        ROWS.with(
          0,
          ROWS[0].map((cell) => cell.toUpperCase()),
        ),
      ),
    ],
    [
      'with a header in title case',
      table(
        ROWS.with(
          0,
          ROWS[0].map((cell) => cell.replace(/\b\w/g, (c) => c.toUpperCase())),
        ),
      ),
    ],
    [
      'with every cell quoted',
      table(
        ROWS.map((row) => row.map((cell) => `"${cell}"`)),
        '\t',
      ),
    ],
    [
      'with spaces around cells',
      table(
        ROWS.map((row) => row.map((cell) => ` ${cell} `)),
        ';',
      ),
    ],
    ['with an empty last column', CLEAN.replaceAll('\n', ',\n')],
    ['with a column of row numbers', table(ROWS.map((row, at) => [at === 0 ? '' : String(at), ...row]))],
    ['with the header again', table([ROWS[0], ROWS[1], ROWS[0], ROWS[2], ROWS[3]])],
    ['with accents as separate characters', CLEAN.normalize('NFD')],
    ['with semicolons and decimal commas', table(withColumn(4, '1234,5', '0,25', '12,125'), ';')],
    ['with thousands points', table(withColumn(4, '1.234,5', '0,25', '12,125'), ';').replace(';1234;', ';1.234;')],
    ['with thousands commas', table(withColumn(3, '1,234'))],
    ['with whole numbers written as decimals', table(withColumn(3, '1234.0', '2.7e1'))],
    ['with days first', table(withColumn(5, '02/01/2024', '31/12/1999'))],
    ['with months first', table(withColumn(5, '1/2/2024', '12/31/1999 12:00:00 AM'))],
    ['with dotted dates', table(withColumn(5, '02.01.2024', '1999/12/31'))],
    ['with month names', table(withColumn(5, '2 Jan 2024', 'Friday, December 31st, 1999'))],
  ])('%s', async (_, content) => {
    expect(await shown(content)).toEqual(GRAPH);
    expect(await shown(content, {}, 1)).toEqual(GRAPH);
  });
});

describe('an ambiguous file names its cause and the flag that settles it', () => {
  test.each([
    [iconv.encode(CLEAN, 'windows-1252'), /^file1:2: .*UTF-8.*--encoding/, { encoding: 'windows-1252' }, GRAPH[0]],
    ['~id,d:date\n1,01/02/2024', /^file1:2: .*'01\/02\/2024'.*--date-order/, { dateOrder: 'dmy' }, '2024-02-01T'],
    ['~id,d:date\n1,31-Jan-49', /^file1:2: .*--century-start/, { centuryStart: 1950 }, '2049-01-31T'],
    ['~id;n:double\n1;1.234', /^file1:2: .*1\.234 or 1234.*--decimal/, { decimal: 'comma' }, 'n=1234.0'],
    ['~id,n:double\n1,"1,234"', /^file1:2: .*--decimal/, { decimal: 'comma' }, 'n=1.234'],
    ['~id,n:int\n1,NULL', /^file1:2: .*--null 'NULL'/, { nullValues: ['NULL'] }, '1 vertex'],
    ['fan,idol\nann,bob', /^file1: line 1.*--header or --no-header/, { header: true }, "'ann' -edge-> 'bob'"],
    ['cy,dee\nann,bob', /--no-header/, { header: false }, "'cy' -edge-> 'dee'"],
  ])('%#', async (content, message, options, expected) => {
    await expect(read(content)).rejects.toThrow(message);
    expect((await shown(content, options))[0]).toContain(expected);
  });
});

test.each([
  ['~id,age:int\n1,"a\nb"\n', "file1:2: column 'age:int': 'a\\x0ab' is not a valid int."],
  ['~id,s\n1,"a\nb"\r\n\n2,x,y', 'file1:5: the row has 3 cells, but the header has 2 columns.'],
  ['~id,a,b\n1,x', 'file1:2: the row has 2 cells'],
  ['~id,age:int\n1,3000000000', 'out of range for the type int'],
  ['~id,age:int\n1,2.5', "'2.5' is not a valid int"],
  ['~id,d:date\n1,2023-02-29', 'is not a valid date'],
  ['~id,d:date\n1,45293', "spreadsheet's day number"],
  [':ID,n:int,:LABEL\na,5,A\nTotal,5,', 'file1:3: this looks like a row of totals'],
  ['~id\n1.23457E+11', 'a spreadsheet has rounded'],
  ['source,target,w\n1,2,n/a\n2,3,0.5', "pass --null 'n/a'"],
  ['~id,n:int\n1,5\nTotal,5', 'file1:3: this looks like a row of totals'],
  ['~id,s\n1,"open\n2,x\n', 'file1:2: a quote opens in this row and never closes'],
  ['~id,s\n1,"a"b', 'file1:2: cell 2 has text after its closing quote'],
  ['~id,s\n,x', "file1:2: column '~id' is empty"],
  ['\n~id,~from\n1,2', 'file1:2: the header of an edge file needs both'],
  ['~id,~lable\n1,2', "'~lable' is none of"],
  ['~id,a:itn\n1,2', "'a:itn' has an unknown type"],
  ['~id,a,a\n1,2,3', "column 'a' twice"],
  ['~id,,a\n1,2,3', 'column 2 has a value, but no name'],
  ['ann knows bob\nbob knows ann', 'Add a header'],
  ['', 'file1: the file is empty'],
  ['PK\x03\x04....', 'save the sheet as CSV'],
  [gzipSync(CLEAN).subarray(0, 60), 'file1: the gzip data is damaged or cut short'],
])('a fault is named with its place: %#', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('Gremlin CSV has lists, sets, several labels, empty strings and exact types', async () => {
  const header = '~id,~label,tags:string[],n:Int(set)[],a\\:b,big:long,at:datetime,f:float';
  expect(await shown(`${header}\n007,a;b,x;y\\;z,1;2;1,"",9007199254740993,2024-01-02 03:04:05.5+01:00,0.1`)).toEqual([
    "'007' a::b tags='x' tags='y;z' n=1:Integer n=2:Integer a:b='' big=9007199254740993:Long " +
      'at=2024-01-02T03:04:05.500+01:00:OffsetDateTime f=0.1:Float',
  ]);
  expect(await shown('~id,~from,~to,w:int[]\n,1,9007199254740993,1;2')).toEqual([
    '1 -edge-> 9007199254740993:Long w=[1, 2]:List',
  ]);
});

test("Neo4j's headers, with id spaces and a header in a file of its own", async () => {
  const files = [
    'movieId:ID(Movie),title,year:int,:IGNORE,:LABEL\n',
    '1,Heat,1995,x,Movie;Crime\n',
    ':ID(Person),:LABEL\n1,Actor\n',
    ':START_ID(Person),role,:END_ID(Movie),:TYPE\n1,Neil,1,ACTED_IN\n',
  ];
  expect(await shown(files)).toEqual([
    "'Movie:1' Movie::Crime movieId='1' title='Heat' year=1995:Integer",
    "'Person:1' Actor",
    "'Person:1' -ACTED_IN-> 'Movie:1' role='Neil'",
  ]);
});

test.each([
  'source,target,weight\n1,2,0.5\n2,3,2\n',
  'Weight;Target;Source\n0,5;2;1\n2;3;2\n',
  'from_id\tto_id\tweight\n1\t2\t0.5\n2\t3\t2\n',
  '# Nodes: 3\n# FromNodeId\tToNodeId\n1\t2\t0.5\n# more\n2\t3\t2\n',
  '%%MatrixMarket matrix coordinate real general\n3 3 2\n 1  2 .5 \n 2  3 2\n',
  'My little graph of 2024\n\n1 2 0.5\n2 3 2\n',
  '1;2;0,5\n2;3;2\n',
  '1.0,2.0,0.5\n2.0,3.0,2.0\n',
])('a plain edge list: %j', async (content) => {
  expect(await shown(content)).toEqual(['1 -edge-> 2 weight=0.5:Double', '2 -edge-> 3 weight=2.0:Double']);
});

test('plain lists of names, and of vertices', async () => {
  expect(await shown('ann,bob\nbob,cy\n', { edgeLabel: 'knows' })).toEqual([
    "'ann' -knows-> 'bob'",
    "'bob' -knows-> 'cy'",
  ]);
  expect(await shown('follower,followee\n1,2\n')).toEqual(['1 -edge-> 2']);
  expect(await shown('id,label,zip,age\nann,person,01234,30\n')).toEqual(["'ann' person zip='01234' age=30:Integer"]);
});

test('the types of a plain list follow its first rows', async () => {
  const list = 'id;n;since;note\n1.0;1 234;31.01.2024;1\n1.1;5;01.02.2024;2\n1.2;;;lots\n';
  expect(await shown(list)).toEqual([
    "'1.0' vertex n=1234:Integer since=2024-01-31T00:00Z:OffsetDateTime note='1'",
    "'1.1' vertex n=5:Integer since=2024-02-01T00:00Z:OffsetDateTime note='2'",
    "'1.2' vertex note='lots'",
  ]);
  expect((await read(list)).warnings).toEqual([expect.stringContaining("read as text because of 'lots'")]);
  expect(await shown('1,2,\n2,3,4\n')).toEqual(['1 -edge-> 2', '2 -edge-> 3 weight=4:Integer']);
});

test('rows and characters that span the pieces of a long file stay whole', async () => {
  const rows = Array.from({ length: 30_000 }, (_, id) => `${id},"é ""${id}""\r\n😀"\r\n`);
  const { vertices } = await read(`~id,s\r\n${rows.join('')}`, {}, 4099);
  expect(
    vertices.map(({ id, properties }) => `${id},"${properties[0].value.replaceAll('"', '""')}"\r\n`).join(''),
  ).toBe(rows.join(''));
  await expect(read(`~id,s\r\n${rows.join('')}x`, {}, 4099)).rejects.toThrow('file1:60002:');
});
