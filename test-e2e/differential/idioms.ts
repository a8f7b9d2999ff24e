import { type Reads, textOf, type Walk } from './reads.ts';
import type { Vocabulary } from './vocabulary.ts';

/** The less common steps, and barriers inside branches and loops. Each goes on from a walk that has reached vertices. */
export function idiom(words: Vocabulary, reads: Reads, walk: Walk): string {
  const { dice } = words;
  const pick = dice.pick.bind(dice);
  const hop = () => reads.hop();
  const test = () => reads.test(walk);
  const by = () => reads.by(walk);
  const child = (kind?: Walk['kind']) => `__.${textOf(reads.child({ ...walk, labels: [] }, false, kind))}`;
  const few = () => dice.int(1, 3);
  const ages = () => `${hop()}.values('age').order().fold()`;
  const reduced = () =>
    pick('count()', `${hop()}.count()`, "values('age').sum()", "values('name').fold()", 'groupCount().by(T.label)');
  const top = () => `${reads.totalOrder(walk)}.${pick('limit', 'tail', 'skip')}(${few()})`;

  const loops = [
    () => `repeat(${hop()}.dedup())${pick('.emit().dedup()', `.emit().times(${few()}).dedup()`, '.times(1)')}`,
    () => `repeat(${hop()}.${top()}).times(${few()})`,
    () =>
      `repeat(${hop()}.repeat(${hop()}).times(${dice.int(1, 2)})${pick('', '.emit()')}).times(2)${pick('', '.emit()')}.count()`,
    () =>
      `repeat('o', ${hop()}.repeat('i', ${hop()}).until(loops('i').is(1))).until(loops('o').is(2)).emit(loops('o').is(1))`,
    () => `repeat(${hop()}.simplePath()).until(${test()}).path().by(${pick('T.label', 'T.id')})`,
    () => `emit().repeat(${hop()}.as('r')).times(${few()}).select(${pick('first', 'last', 'all', 'mixed')}, 'r')`,
    () => `repeat(${pick('union', 'coalesce')}(${hop()}, ${hop()})).times(2).groupCount().by('name')`,
    () => `repeat(choose(loops().is(0), ${hop()}, ${hop()}.${test()})).emit().times(${few()})`,
    () => `local(repeat(${hop()}).emit().times(2).${pick('dedup().count()', 'count()', top())})`,
    () => `project('v', 'n').by().by(repeat(${hop()}.dedup()).emit().dedup().count())`,
    () => `${pick('where', 'not')}(repeat(${hop()}.simplePath()).until(${test()}))`,
    () => `aggregate('seen').repeat(${hop()}.where(without('seen')).aggregate('seen')).emit().dedup()`,
    () => `repeat(${hop()}).times(0)`,
  ];
  const branches = [
    () => `union(${reduced()}, ${pick(reduced(), child(), top())})`,
    () => `local(union(${reduced()}, ${child()}).fold())`,
    () => `coalesce(${test()}.${reduced()}, constant(null))`,
    () => `choose(${test()}, ${pick('constant(1)', 'label()', 'discard()')}${pick('', ', id()')})`,
    () => `choose(T.label).option(${words.vertexLabel()}, ${child()}).option(neq('thing'), ${child()})`,
    () =>
      `branch(label()).option(${words.vertexLabel()}, ${child()}).option(Pick.any, ${child()}).option(Pick.none, id())`,
    () => `filter(${test()}.${pick('and', 'or')}().${child().slice(3)}.${pick('and', 'or')}().${test()})`,
    () => `map(${hop()}.${top()}.fold()).count(local)`,
    () => `optional(${hop()}.optional(${hop()}.${test()})).path()`,
  ];
  const labels = [
    () =>
      `as('p').${hop()}.as('q').where('p', ${words.comparison()}('q')).${by()}${pick('', `.${by()}`)}.select('p', 'q').${by()}`,
    () =>
      `as('p').${hop()}.as('q').${hop()}.where(${pick("eq('p').or(eq('q'))", "neq('p').and(neq('q'))", "eq('q')")})`,
    () => `as('p').${hop()}.as('p').${hop()}.as('p', 'q').select(${pick('first', 'last', 'all')}, 'p', 'q')`,
    () =>
      `as('p').${hop()}.as('q').select('p', 'q').where(__.as('p').${hop()}.as('q')).select(${pick('keys', 'values', "'q'")})`,
    () => `as('p').${hop()}.as('q').dedup('p', 'q').${by()}.count()`,
    () => `as('p').${hop()}.as('q').math('p - q * 2').by('age').by(${pick("'score'", 'bothE().count()')})`,
    () => `as('p').${hop()}.format('%{name} is %{age}, %{_} of %{p}').by(T.label)`,
    () =>
      `as('p').outE().as('q').inV().${hop()}.${pick('path()', 'simplePath()', 'cyclicPath()')}.${pick("from('p')", "to('q')", "from('q')")}.by(T.label)`,
    () => `as('p').map(${hop()}.as('p').count()).as('q').select('p', 'q')`,
    () => `as('p').${hop()}.project('a', 'b').by(select('p').${hop()}.count()).by(select('none').fold())`,
    () =>
      `match(__.as('m').${hop()}.as('n'), ${pick('or', 'and')}(__.as('n').${test()}, __.as('m').${test()}), __.as('n').values('age').as('o'))`,
    () => `as('p').${hop()}.match(__.as('m').${hop()}.as('p'), __.as('m').label().as('n')).select('n', 'p')`,
  ];
  const collections = [
    () => `map(${ages()}).${pick('all', 'any', 'none')}(${words.numberTest()})`,
    () => `map(${ages()}).${pick('sum', 'min', 'max', 'mean', 'count', 'dedup')}(local)`,
    () =>
      `map(${ages()}).${pick(`range(local, ${dice.int(0, 1)}, ${few()})`, `tail(local, ${few()})`, `skip(local, ${few()})`, 'reverse()')}.index().unfold()`,
    () =>
      `as('p').map(${ages()}).${pick('combine', 'merge', 'intersect', 'difference', 'disjunct', 'product')}(select('p').local(${ages()}))`,
    () => `groupCount().${by()}.order(local).by(values, desc).by(keys).limit(local, ${few()})`,
    () =>
      `group().by(T.label).by(${pick(`${top()}.fold()`, 'group().by(values("age").fold()).by(count())', "'name'", `${hop()}.fold()`, "values('age').mean()", 'dedup().fold()')})`,
    () => `group().${by()}.unfold().filter(select(values).count(local).is(gt(1))).select(keys)`,
    () =>
      `valueMap(${pick('', "'age', 'name'")}).${pick('by(count(local))', "select('age')", 'unfold()', 'with(WithOptions.tokens, WithOptions.labels)', "select('name', 'age').by(unfold())")}`,
    () =>
      `properties().${pick("hasKey('tag', 'age')", `hasValue(${words.tag()}, ${words.whole()})`, "hasKey(neq('tag'))", "hasLabel('tag')")}.${pick('key()', 'value()', 'label()', 'properties()', 'element()', 'dedup().count()')}`,
    () =>
      `values().${pick('dedup()', 'groupCount()', 'is(gt(1))', 'order().by(desc).by(asString()).limit(3)', 'asString()')}`,
    () => `outE().properties().${pick('dedup()', 'groupCount()', 'element()', 'value().fold(1, sum)')}`,
    () =>
      `coalesce(values('age'), constant(null)).${pick('sum()', 'min()', 'dedup()', 'groupCount()', 'is(null)', 'is(neq(1))', 'order().limit(2)', 'fold().mean(local)')}`,
    () => `outE().inV().tree().${pick('by(asString())', 'by(constant(0)).by()')}`,
  ];
  const makers = walk.hasHistory ? pick(loops, branches, labels, collections) : [collections[0], branches[0], loops[1]];
  return `${textOf(walk)}.identity().${dice.run(...makers)}`;
}
