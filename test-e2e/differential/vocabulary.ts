import type { Dice } from './dice.ts';

export const MAX_VERTICES = 9;
const FIRST_EDGE_ID = 100;

export const TUNED_SCHEMA = {
  vertexLabels: { thing: { partitioned: true } },
  indexes: {
    byName: { on: 'vertex', keys: ['name'] },
    byAge: { on: 'vertex', label: 'person', keys: ['age'] },
    byTag: { on: 'vertex', keys: ['tag'] },
    byScore: { on: 'vertex', keys: ['score'] },
    byWeight: { on: 'edge', keys: ['weight'] },
    nearByWeight: { on: 'adjacency', label: 'a', keys: ['weight'] },
  },
};

/** The labels, values and predicates that graphs and traversals share, so that filters often match. */
export class Vocabulary {
  constructor(readonly dice: Dice) {}

  vertexLabel = () => this.dice.pick("'person'", "'place'", "'thing'");
  edgeLabel = () => this.dice.pick("'a'", "'b'", "'c'");
  edgeLabels = () => this.dice.pick('', '', this.edgeLabel(), "'a', 'b'", "'c', 'a'");
  vertexId = () => String(this.dice.int(1, MAX_VERTICES));
  edgeId = () => String(FIRST_EDGE_ID + this.dice.int(0, 12));
  name = () => `'v${this.vertexId()}'`;
  tag = () => this.dice.pick("'red'", "'Green'", "'blue sky'", "''");
  whole = () => String(this.dice.int(0, 4));
  /** Quarters add up exactly, in any order. */
  fraction = () => `${(this.dice.int(-4, 12) / 4).toFixed(2)}d`;
  number = () => this.dice.run(this.whole, this.whole, this.fraction, () => `${this.whole()}L`);
  comparison = () => this.dice.pick('eq', 'neq', 'lt', 'lte', 'gt', 'gte');

  numberTest = (): string =>
    this.dice.run(
      () => `${this.comparison()}(${this.number()})`,
      () => `${this.comparison()}(${this.whole()})`,
      () => `${this.dice.pick('between', 'inside', 'outside')}(${this.number()}, ${this.number()})`,
      () => `${this.dice.pick('within', 'without')}(${this.dice.several(0, 3, this.number).join(', ')})`,
      () =>
        this.dice.pick(
          `P.not(gt(${this.whole()}))`,
          `lt(${this.whole()}).or(eq(${this.number()}))`,
          "gt('a')",
          'P.typeOf(GType.INT)',
        ),
    );

  stringTest = (): string =>
    this.dice.run(
      () => `${this.comparison()}(${this.dice.run(this.name, this.tag)})`,
      () => `${this.dice.pick('within', 'without')}(${this.name()}, ${this.tag()}, ${this.name()})`,
      () =>
        `${this.dice.pick('containing', 'notContaining', 'startingWith', 'endingWith')}(${this.dice.pick("'e'", "'v'", "'1'")})`,
      () => this.dice.pick("regex('^v[1-4]')", "notRegex('e+')"),
    );

  /** A small graph with self-loops, parallel edges, missing properties, multi-properties and meta-properties. */
  graph(): string {
    const { dice } = this;
    const maybe = (percent: number, text: string) => (dice.chance(percent) ? text : '');
    const vertices = dice.several(3, MAX_VERTICES, (index) =>
      [
        `addV(${this.vertexLabel()}).property(T.id, ${index + 1}).property('name', 'v${index + 1}')`,
        maybe(80, `.property('age', ${this.whole()})`),
        maybe(60, `.property('score', ${this.fraction()})`),
        ...dice.several(0, 2, () => `.property(list, 'tag', ${this.tag()}${maybe(50, `, 'since', ${this.whole()}`)})`),
        `.as('v${index + 1}')`,
      ].join(''),
    );
    const end = () => `'v${dice.int(1, vertices.length)}'`;
    const edges = dice.several(2, 2 * vertices.length, (index) => {
      const weight = maybe(80, `.property('weight', ${this.whole()})`);
      return `addE(${this.edgeLabel()}).from(${end()}).to(${end()}).property(T.id, ${FIRST_EDGE_ID + index})${weight}`;
    });
    return `g.${[...vertices, ...edges].join('.')}.discard()`;
  }
}
