import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { read, shown } from './support.ts';

const GRAPH = [
  "1 person name='Zoë' age=29:Integer",
  "'b' vertex age=18:Integer",
  "1 -knows-> 'b' #7 weight=0.5:Double",
];

describe('GraphML', () => {
  const CLEAN = `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:y">
  <key id="labelV" for="node" attr.name="labelV" attr.type="string"/>
  <key id="d0" for="node" attr.name="name" attr.type="string"/>
  <key id="d1" for="node" attr.name="age" attr.type="int"><default>18</default></key>
  <key id="d1" for="edge" attr.name="weight" attr.type="double"/>
  <graph edgedefault="directed">
    <data key="d0">a title</data>
    <edge id="7" source="1" target="b" label="knows"><data key="d1"> 0.5 </data></edge>
    <node id="1"><data key="labelV">person</data><data key="d0">Z<![CDATA[o]]>&#235;</data><data key="d1">29</data></node>
    <node id="b"><data key="shape"><y:Shape>oval</y:Shape></data></node>
  </graph>
</graphml>`;
  const literal = CLEAN.replace('&#235;', 'ë');

  test.each([
    ['as it is', CLEAN],
    ['after a mark and blank lines', `\ufeff\r\n\r\n${CLEAN}`],
    ['in the code page that it declares', iconv.encode(literal.replace('UTF-8', 'windows-1252'), 'windows-1252')],
    ['in UTF-16', iconv.encode(literal, 'utf-16be', { addBOM: true })],
    ['in UTF-8 that says UTF-16', literal.replace('UTF-8', 'utf-16')],
    ['with a doctype', CLEAN.replace('?>', '?><!DOCTYPE graphml SYSTEM "graphml.dtd">')],
  ])('%s', async (_, content) => {
    expect(await shown(content, {}, 3)).toEqual(GRAPH);
  });

  test.each([
    [
      '<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>\n<graphml><node id="&b;"/></graphml>',
      /^file1:2: .*never expanded/,
    ],
    [
      '<!DOCTYPE g [<!ENTITY b SYSTEM "other.txt">]><graphml><node id="1"><data key="k">&b;</data></node></graphml>',
      /never expanded/,
    ],
    [CLEAN.replace('>29<', '>old<'), /^file1:10: key 'age': 'old' is not a valid int/],
    [CLEAN.replace('source="1"', ''), /^file1:9: the element has no source/],
    [CLEAN.slice(0, -20), /XML is malformed/],
    ['<gexf/>', /root element is 'gexf'/],
    ['<graphml><graph><hyperedge/></graph></graphml>', /hyperedge/],
    [`<graphml>${'<graph>'.repeat(1000)}`, /nested more than/],
  ])('refuses %#', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe('GraphSON', () => {
  const int = (value) => ({ '@type': 'g:Int32', '@value': value });
  const properties = { weight: { '@type': 'g:Double', '@value': 0.5 } };
  const first = { id: int(1), label: 'person', properties: { name: [{ value: 'Zoë' }], age: [{ value: int(29) }] } };
  const second = { id: 'b', properties: { age: [{ value: 18 }] } };
  const outE = { knows: [{ id: int(7), inV: 'b', properties }] };
  const inE = { knows: [{ id: int(7), outV: int(1), properties }] };
  const stars = [
    { ...first, outE },
    { ...second, inE },
  ];
  const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
  const edge = { '@type': 'g:Edge', '@value': { id: 7, label: 'knows', outV: 1, inV: 'b', properties } };
  const vertices = [first, second].map((vertex) => ({ '@type': 'g:Vertex', '@value': vertex }));

  test.each([
    ['a vertex a line', lines(stars)],
    ['with blank lines and CRLF', `\r\n${lines(stars).replaceAll('\n', '\r\n\r\n')}`],
    ['with only the edges out', lines([stars[0], second])],
    ['with only the edges in', lines([first, stars[1]])],
    ['indented', stars.map((star) => JSON.stringify(star, null, 2)).join('\n')],
    ['in an array', JSON.stringify(stars, null, '\t')],
    ['wrapped', JSON.stringify({ vertices: stars }, null, 1)],
    ['as a subgraph', JSON.stringify({ '@type': 'tinker:graph', '@value': { edges: [edge], vertices } })],
  ])('%s', async (_, content) => {
    expect(await shown(content, {}, 3)).toEqual(GRAPH);
  });

  test("JanusGraph's ids and shapes", async () => {
    const relation = (relationId) => ({ '@type': 'janusgraph:RelationIdentifier', '@value': { relationId } });
    const id = { '@type': 'g:Int64', '@value': 4104 };
    const place = {
      '@type': 'janusgraph:Geoshape',
      '@value': { coordinates: [{ '@type': 'g:Double', '@value': 23.7 }, 38.1] },
    };
    const vertex = {
      id,
      label: 'god',
      outE: { battled: [{ id: relation('4r5-360-2dx-360'), inV: id, properties: { place } }] },
      properties: { name: [{ id: relation('sx-360-sl'), value: 'saturn', properties: { since: int(3) } }] },
    };
    expect(await shown(lines([vertex]))).toEqual([
      "4104:Long god name='saturn'( since=3:Integer )",
      "4104:Long -battled-> 4104:Long #'4r5-360-2dx-360' place={coordinates=[23.7, 38.1]}:Map",
    ]);
  });

  test("a hub's edges, which are parsed one at a time", async () => {
    const note = { 'a,"b": [': '\\"}' };
    const edges = Array.from({ length: 20_000 }, (_, id) => ({ id, inV: 1, properties: note }));
    const hub = { outE: { 'x:y': edges, z: [] }, inE: { 'x:y': edges }, id: 1, properties: first.properties };
    const all = await shown(JSON.stringify(hub, null, 1));
    expect([all.length, all[0], all.at(-1)]).toEqual([
      20_001,
      "1 vertex name='Zoë' age=29:Integer",
      `1 -x:y-> 1 #19999 a,"b": [='\\"}'`,
    ]);
  });

  test('version 1 with Java classes, and longs beyond 2^53', async () => {
    const names =
      '["java.util.ArrayList",[{"@class":"java.util.HashMap","value":["java.lang.Long",9007199254740993]}]]';
    const text = `{"@class":"java.util.HashMap","id":1,"properties":{"@class":"java.util.HashMap","n":${names}}}`;
    expect(await shown(text)).toEqual(['1 vertex n=9007199254740993:Long']);
  });

  test.each([
    [`${lines(stars)}{"id":3,\n"label":`, /^file1:3: .*never ends/],
    [`${lines(stars)}{"id":3,"label":oops}`, /^file1:3: Malformed JSON/],
    [`${lines(stars)}\nhello`, /^file1:4: expected a vertex or an edge/],
    ['{"nodes":[],"links":[]}', /has no "id"/],
    ['{"id":{"@type":"x:Odd","@value":1}}', /^file1:1: .*x:Odd/],
    [JSON.stringify({ vertices: stars }).slice(0, -2), /cut short/],
  ])('refuses %#', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});
