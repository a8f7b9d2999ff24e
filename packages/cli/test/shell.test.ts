import { ValueMap, Vertex, VertexProperty } from '@shardwalk/core';
import { expect, test } from 'vitest';
import { complete } from '../src/shell/completion.ts';
import { isComplete } from '../src/shell/input.ts';
import { formatResults } from '../src/shell/tables.ts';

test.each([
  ['gremlin', 'g.V().count()', true],
  ['gremlin', 'g.V().', false],
  ['gremlin', 'g.V(). // more', false],
  ['gremlin', 'g.V().where(out()', false],
  ['gremlin', "g.inject('(', 'it\\'s.')", true],
  ['gremlin', "g.inject('a", false],
  ['gsql', 'SELECT 1', false],
  ['gsql', "SELECT ';'", false],
  ['gsql', "SELECT 1; -- it's done", true],
  ['gsql', 'SELECT 1; /* and', false],
])('%s input %j is complete: %s', (language, text, expected) => {
  expect(isComplete(text, language)).toBe(expected);
});

const vocabulary = {
  steps: ['out', 'outE', 'has'],
  vertexLabels: ['port'],
  edgeLabels: ['ferry', "o'clock"],
  propertyKeys: ['fare', 'name'],
};

test.each([
  ['gremlin', 'g.V().ou', ['out(', 'outE(']],
  ['gremlin', "g.V().out('f", ["ferry'"]],
  ['gremlin', "g.V().out('ferry', 'o", ["o\\'clock'"]],
  ['gremlin', 'g.V().values("f', ['fare"']],
  ['gremlin', "g.addV('", ["port'"]],
  ['gsql', 'sel', ['select']],
  ['gsql', 'FROM GRAPH g (a:p', ['port']],
  ['gsql', 'SELECT a.n', ['name']],
])('%s input %j completes to %j', (language, text, expected) => {
  expect(complete(text, language, vocabulary)[0]).toEqual(expected);
});

test('maps and elements are tables, and other results are lines', () => {
  const maps = [
    new ValueMap([['a', 1]]),
    new ValueMap([
      ['a', 22],
      ['b', 'x'],
    ]),
  ];
  expect(formatResults(maps, 'gremlin')).toBe(' a  b\n--  -\n 1\n22  x');
  const vertices = ['p', 'q'].map((id) => new Vertex(id, 'port', [new VertexProperty(1, 'name', id)]));
  expect(formatResults(vertices, 'gremlin').split('\n')[0]).toBe('~id  ~label  name');
  expect(formatResults([1, [2n]], 'gremlin')).toBe('1\n[2]');
});
