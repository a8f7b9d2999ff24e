import type { Dice } from './dice.ts';
import { idiom } from './idioms.ts';
import { Reads, textOf, type Walk } from './reads.ts';
import type { Vocabulary } from './vocabulary.ts';

export type Family = 'read' | 'side effect' | 'mutation';

export interface Case {
  readonly text: string;
  readonly family: Family;
  /** Whether the results have one right order. */
  readonly ordered?: boolean;
}

/** Whole traversals: a walk from `Reads`, and something to do at its end. */
export class Cases {
  private readonly dice: Dice;
  private readonly reads: Reads;

  constructor(private readonly words: Vocabulary) {
    this.dice = words.dice;
    this.reads = new Reads(words);
  }

  next(): Case {
    const { dice, reads } = this;
    const roll = dice.int(1, 100);
    const walk = reads.extend(reads.start(), roll <= 40 ? dice.int(1, 5) : dice.int(0, 2), true);
    if (roll <= 5) return { family: 'read', text: `g.${textOf(walk)}.${reads.totalOrder(walk)}`, ordered: true };
    if (roll <= 40) return { family: 'read', text: `${this.source()}.${textOf(walk)}${this.ending(walk)}` };
    if (roll <= 70)
      return { family: 'read', text: `${this.source()}.${idiom(this.words, reads, reads.to(walk, 'vertex'))}` };
    if (roll <= 85) return { family: 'side effect', text: this.sideEffect(walk) };
    return { family: 'mutation', text: dice.chance(30) ? this.upsert() : this.mutation(walk) };
  }

  private source(): string {
    const { dice, words } = this;
    if (dice.chance(88)) return 'g';
    if (dice.chance(20)) return 'g.withStrategies(ProductiveByStrategy)';
    const options = dice.pick(
      `vertices: __.has('age', ${words.numberTest()})`,
      `edges: __.hasLabel(${words.edgeLabels() || "'a'"})`,
    );
    return `g.withStrategies(SubgraphStrategy(${options}))`;
  }

  private ending(walk: Walk): string {
    const { dice, reads } = this;
    const by = () => reads.by(walk);
    const number = reads.scalar(walk.kind, 'number');
    const reduction = () => dice.pick('count()', 'fold()', 'dedup().count()', `${number}.sum()`, `${number}.max()`);
    const endings = [
      () => '',
      () => dice.pick('.count()', '.fold()', `.${number}.${dice.pick('sum', 'min', 'max', 'mean')}()`),
      () => `.groupCount().${by()}${dice.pick('', '.unfold()', '.select(values).sum(local)')}`,
      () => `.group().${by()}${dice.pick('', `.by(${reduction()})`, `.by(${reduction()})`)}`,
      () => `.project('x', 'y').${by()}.by(__.${textOf(reads.child(walk, true))}.${dice.pick('count()', 'fold()')})`,
      () =>
        `.${reads.scalar(walk.kind, 'string')}.fold().order(local).${dice.pick("conjoin('|')", 'limit(local, 2)', 'dedup(local)', 'index()', "intersect(['v1', 'a'])")}`,
    ];
    if (walk.kind === 'vertex') {
      endings.push(() =>
        dice.pick(
          '.valueMap()',
          ".valueMap(true, 'tag')",
          ".elementMap('name', 'age')",
          ".properties('tag', 'age')",
          ".properties('tag').valueMap()",
        ),
      );
      if (walk.hasHistory) endings.push(() => this.match());
    }
    if (walk.kind === 'edge')
      endings.push(() => dice.pick('.elementMap()', '.properties()', '.propertyMap()', '.id()'));
    if (walk.hasHistory) endings.push(() => dice.pick('.path()', '.path()', '.tree()', '.path().count(local)'));
    if (walk.labels.length > 0) {
      const names = walk.labels.map(([name]) => `'${name}'`).join(', ');
      const labelled = () =>
        dice.pick(
          `.as('end').select(${names}, 'end')`,
          `.dedup(${names}).count()`,
          `.path().from('${walk.labels[0][0]}')`,
        );
      endings.push(labelled, labelled);
    }
    return dice.run(...endings);
  }

  private match(): string {
    const { dice, words } = this;
    const hop = () => `${dice.pick('out', 'in', 'both')}(${words.edgeLabels()})`;
    const more = dice.pick(
      `__.as('n').${hop()}.as('o')`,
      `__.as('n').${hop()}.as('m')`,
      `__.as('n').has('age', ${words.numberTest()})`,
      `__.not(__.as('n').${hop()}.as('m'))`,
      "__.where('m', neq('n'))",
      `__.as('n').${hop()}.count().as('o')`,
    );
    return `.match(__.as('m').${hop()}.as('n'), ${more}).select('m', 'n')`;
  }

  private sideEffect(walk: Walk): string {
    const { dice, reads, words } = this;
    const start = textOf(walk);
    const by = reads.by(walk);
    // TinkerGraph's groupCount('x') fails where by() gives nothing.
    const sureBy = `by(${walk.kind === 'vertex' || walk.kind === 'edge' ? 'T.label' : ''})`;
    const rest = (kind?: Walk['kind']) => textOf(reads.child({ ...walk, labels: [] }, false, kind));
    const number = reads.scalar(walk.kind, 'number');
    return dice.run(
      () => `g.${start}.aggregate('x').${by}.${rest()}.cap('x')`,
      () => `g.${start}.aggregate('x').${rest(walk.kind)}.where(${dice.pick('within', 'without')}('x'))`,
      () => `g.${start}.groupCount('x').${sureBy}.${rest()}.aggregate('y').cap('x', 'y')`,
      () => `g.${start}.group('x').${by}.by(${dice.pick('count()', 'fold()', `${number}.sum()`)}).cap('x')`,
      () => `g.${start}.dedup().sideEffect(__.${rest()}.groupCount('x')).cap('x')`,
      () => `g.${start}.local(aggregate('x')).${rest()}.cap('x').unfold()`,
      () =>
        `g.withSideEffect('x', ${words.whole()}, ${dice.pick('sum', 'max')}).${start}.aggregate('x').by(${number}).cap('x')`,
      () => `g.V().repeat(both(${words.edgeLabels()}).groupCount('x').by('name')).times(${dice.int(1, 3)}).cap('x')`,
      () =>
        `g.withSack(${words.number()}).${start}.sack(${dice.pick('sum', 'mult', 'max', 'assign')}).by(${number}).${rest()}.sack()`,
      () =>
        `g.withSack(0).V().repeat(outE().sack(sum).by('weight').inV()).times(${dice.int(1, 3)})${dice.pick('', '.emit()')}.sack()`,
    );
  }

  /** The walk ends before anything is written, so that it reads the same graph in both databases. */
  private mutation(walk: Walk): string {
    const { dice, reads, words } = this;
    const kind = dice.pick('vertex', 'vertex', 'vertex', 'edge');
    const targets = `g.${textOf(reads.to(walk, kind))}.dedup().fold().unfold()`;
    if (kind === 'edge') {
      const change = dice.pick(
        'drop()',
        `property('weight', ${words.whole()}).valueMap()`,
        'properties().drop()',
        "property('to', inV().values('name'))",
      );
      return `${targets}.${change}`;
    }
    const change = dice.pick(
      dice.pick('drop()', `bothE(${words.edgeLabels()}).dedup().fold().unfold().drop()`, 'sideEffect(drop()).count()'),
      `property('age', ${words.number()}).values('age')`,
      `property(${dice.pick('single', 'list', 'set')}, 'tag', ${words.tag()}).valueMap('tag')`,
      "property('age', coalesce(values('age').math('_ + 1'), constant(0))).property('degree', bothE().count())",
      dice.pick(
        "properties('tag', 'score').drop()",
        `properties('tag').property('since', ${words.whole()}).count()`,
        "properties('tag').properties().drop()",
      ),
      `as('a').addV('copy').property('name', select('a').values('name').concat('+')).addE('of').to('a').label()`,
      `as('a').V(${words.vertexId()}).addE(${words.edgeLabel()}).from('a').property('weight', ${words.whole()}).inV()`,
      `as('a').V(${words.vertexId()}).coalesce(inE('a').where(outV().as('a')), addE('a').from('a')).count()`,
    );
    return `${targets}.${change}`;
  }

  /** Here each step must see what it wrote for the traversers before. */
  private upsert(): string {
    const { dice, words } = this;
    const name = () => dice.pick(words.name(), "'new'", "'newer'");
    const names = dice.several(2, 5, name);
    const counts = "option(Merge.onCreate, [age: 0]).option(Merge.onMatch, ['seen': true])";
    const edge = () =>
      `[(T.label): ${words.edgeLabel()}, (Direction.OUT): ${dice.int(1, 3)}, (Direction.IN): ${dice.int(1, 2)}]`;
    return dice.pick(
      `g.inject([${names.map((text) => `[name: ${text}]`).join(', ')}]).unfold().mergeV().${counts}.values('name')`,
      `g.inject([${dice.several(1, 4, edge).join(', ')}]).unfold().mergeE().option(Merge.onMatch, [weight: 9]).label()`,
      `g.V(1, 2, 3).coalesce(V().has('name', ${names[0]}), addV().property('name', ${names[0]})).values('name')`,
      `g.V().has('name', ${names[0]}).fold().coalesce(unfold(), addV('thing').property('name', ${names[0]})).valueMap()`,
      `g.addV(${words.vertexLabel()}).property('name', 'new').as('a').V(1).addE('a').to('a').outV().out().values('name')`,
    );
  }
}
