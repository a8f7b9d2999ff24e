import type { Dice } from './dice.ts';
import type { Vocabulary } from './vocabulary.ts';

/*
 * Gremlin leaves the order of traversers open, so every traversal made here gives the same multiset in any order: a
 * `limit` follows a total `order`, and nothing looks at the history of a traverser that won a tie.
 */

export type Kind = 'vertex' | 'edge' | 'number' | 'string';

export interface Walk {
  readonly steps: readonly string[];
  readonly kind: Kind;
  readonly labels: readonly (readonly [name: string, kind: Kind])[];
  /** False once a step has picked among equal traversers, whose paths and sacks may differ. */
  readonly hasHistory: boolean;
  /** How much more it may fan out or nest. */
  readonly fuel: number;
}

export function textOf({ steps }: Walk): string {
  return steps.length === 0 ? 'identity()' : steps.join('.');
}

function then(walk: Walk, step: string, kind: Kind = walk.kind, cost = 0): Walk {
  return { ...walk, steps: [...walk.steps, step], kind, fuel: walk.fuel - cost };
}

function forgetting(walk: Walk): Walk {
  return { ...walk, labels: [], hasHistory: false };
}

export class Reads {
  private readonly dice: Dice;
  private labelCount = 0;

  constructor(private readonly words: Vocabulary) {
    this.dice = words.dice;
  }

  start(): Walk {
    const { dice, words } = this;
    const [step, kind] = dice.pick<[string, Kind]>(
      ['V()', 'vertex'],
      ['V()', 'vertex'],
      ['V()', 'vertex'],
      [`V(${dice.several(1, 3, words.vertexId).join(', ')})`, 'vertex'],
      ['E()', 'edge'],
      [dice.pick(`E(${words.edgeId()}, ${words.edgeId()})`, 'V().outE()'), 'edge'],
    );
    return { steps: [step], kind, labels: [], hasHistory: true, fuel: 4 };
  }

  /** `whole` allows the steps that work on the whole stream, which a branch would run at a pace of its own. */
  extend(start: Walk, steps: number, whole: boolean): Walk {
    let walk = start;
    for (let left = steps; left > 0; left--) {
      const roll = this.dice.int(1, 100);
      if (roll <= 38) walk = this.move(walk);
      else if (roll <= 64) walk = then(walk, this.filter(walk));
      else if (roll <= 80) walk = walk.fuel > 1 ? this.branch(walk) : walk;
      else if (roll <= 90) walk = whole ? this.label(walk) : this.move(walk);
      else if (whole) walk = this.barrier(walk);
    }
    return walk;
  }

  to(walk: Walk, kind: Kind): Walk {
    if (walk.kind === kind) return walk;
    if (kind === 'number' || kind === 'string') return then(walk, this.scalar(walk.kind, kind), kind);
    if (walk.kind === 'edge') return then(walk, this.dice.pick('inV()', 'outV()'), kind);
    if (walk.kind === 'vertex') return then(walk, `outE(${this.words.edgeLabels()})`, kind, 1);
    return then(walk, kind === 'vertex' ? `V(${this.words.vertexId()})` : `E(${this.words.edgeId()})`, kind);
  }

  /** A traversal that gives at most one value, for `by()`. */
  scalar(from: Kind, kind: 'number' | 'string'): string {
    const { dice, words } = this;
    const choices = {
      vertex: {
        number: [
          "values('age')",
          "values('score')",
          `both(${words.edgeLabels()}).count()`,
          "outE().values('weight').sum()",
        ],
        string: [
          "values('name')",
          'label()',
          "values('tag').max()",
          "coalesce(out().values('name').min(), constant('none'))",
        ],
      },
      edge: { number: ["values('weight')", "inV().values('age')"], string: ['label()', "outV().values('name')"] },
      number: { number: ['identity()', "math('_ * 2 + 1')"], string: ['asString()'] },
      string: { number: ['length()'], string: ['identity()', 'toUpper()', 'substring(0, 1)'] },
    };
    const text = dice.pick(...choices[from][kind]);
    return /count\(|sum\(|max\(/.test(text) ? `map(${text})` : text;
  }

  by({ kind }: Walk): string {
    const direct = {
      vertex: ["'age'", "'name'", 'T.label', 'T.id'],
      edge: ["'weight'", 'T.label'],
      number: [''],
      string: [''],
    };
    const child = this.scalar(kind, this.dice.pick('number', 'string')).replace(/^map\((.*)\)$/, '$1');
    return `by(${this.dice.pick(child, this.dice.pick(...direct[kind]))})`;
  }

  child(parent: Walk, whole: boolean, kind?: Kind): Walk {
    const start = { ...parent, steps: [], fuel: Math.min(parent.fuel - 1, 2) };
    const walk = this.extend(start, this.dice.int(1, 2), whole);
    return kind === undefined ? walk : this.to(walk, kind);
  }

  hop(): string {
    return `${this.dice.pick('out', 'in', 'both')}(${this.words.edgeLabels()})`;
  }

  private move(walk: Walk): Walk {
    const { dice, words } = this;
    if (walk.kind === 'number')
      return then(walk, dice.pick("math('_ - 1')", "math('abs(_) / 2')", 'asNumber(GType.LONG)'));
    if (walk.kind === 'string') {
      return then(
        walk,
        dice.pick('toLower()', "concat('!')", 'reverse()', "replace('e', 'E')", "split(' ').unfold()", 'trim()'),
      );
    }
    if (walk.fuel <= 0 || dice.chance(12)) return this.to(walk, dice.pick('number', 'string'));
    if (walk.kind === 'edge') return then(walk, dice.pick('inV()', 'outV()', 'bothV()'), 'vertex');
    const edges = `${dice.pick('outE', 'inE', 'bothE')}(${words.edgeLabels()})`;
    return dice.run(
      () => then(walk, this.hop(), 'vertex', 1),
      () => then(walk, this.hop(), 'vertex', 1),
      () => then(walk, edges, 'edge', 1),
      () => then(walk, `${edges}${dice.pick('', `.has('weight', ${words.numberTest()})`)}.otherV()`, 'vertex', 1),
      () =>
        then(
          walk,
          dice.pick(this.hop(), "properties('tag').has('since').element()", `V(${words.vertexId()})`),
          'vertex',
          1,
        ),
    );
  }

  test({ kind }: Walk): string {
    const { dice, words } = this;
    if (kind === 'number') return `is(${words.numberTest()})`;
    if (kind === 'string') return `is(${words.stringTest()})`;
    if (kind === 'edge')
      return dice.pick(`has('weight', ${words.numberTest()})`, `hasLabel(${words.edgeLabel()})`, "hasNot('weight')");
    return dice.pick(
      `has(${dice.pick("'age'", "'score'")}, ${words.numberTest()})`,
      `has(${dice.pick("'name'", "'tag'")}, ${words.stringTest()})`,
      `has(${words.vertexLabel()}, 'age', ${words.number()})`,
      `hasLabel(${words.vertexLabel()}, ${words.vertexLabel()})`,
      `hasLabel(neq(${words.vertexLabel()}))`,
      dice.pick(`hasId(${dice.int(1, 3)}, ${dice.int(4, 9)})`, `hasId(${words.comparison()}(${words.vertexId()}))`),
      `${dice.pick('has', 'hasNot')}(${dice.pick("'tag'", "'score'")})`,
    );
  }

  private filter(walk: Walk): string {
    const { dice, words } = this;
    if (walk.fuel <= 0 || dice.chance(45)) return this.test(walk);
    const condition = () => `__.${textOf(this.child({ ...walk, labels: [] }, dice.chance(30)))}`;
    const same = walk.labels.filter(([, kind]) => kind === walk.kind);
    if (same.length > 0 && dice.chance(60)) {
      const [name] = dice.pick(...same);
      const modulator = dice.pick('', `.${this.by(walk)}`);
      // In a where() with labels, TinkerPop ignores the end label after a leading and(), or() or not(), and
      // repeats the start in the path.
      const pathless = condition().replace(/(simple|cyclic)Path/g, 'identity');
      const ending = `${pathless.replace('__', '__.identity()')}.identity().as('${name}')`;
      return dice.pick(`where(${words.comparison()}('${name}'))${modulator}`, `where(${ending})`);
    }
    return dice.run(
      () =>
        `${dice.pick('filter', 'not', 'where')}(${condition().replace(/\.as\('\w+'\)$/, '')})`.replace(
          /^where(?=.*as\()/,
          'filter',
        ),
      () => `${dice.pick('and', 'or')}(${condition()}, ${this.test(walk)})`,
      () => `filter(${condition()}.count().is(${words.comparison()}(${words.whole()})))`,
      () => (walk.hasHistory ? dice.pick('simplePath()', 'simplePath()', 'cyclicPath()') : this.test(walk)),
    );
  }

  private branch(walk: Walk): Walk {
    const { dice, words } = this;
    const first = this.child(walk, false);
    const one = `__.${textOf(first)}`;
    const other = (kind = first.kind) => `__.${textOf(this.child(walk, false, kind))}`;
    return dice.run(
      () => then(walk, `${dice.pick('union', 'coalesce')}(${one}, ${other()})`, first.kind, 2),
      () => then(walk, `choose(${this.test(walk)}, ${one}, ${other()})`, first.kind, 2),
      () => then(walk, `optional(${other(walk.kind)})`, walk.kind, 2),
      () => {
        const options = `.option(${words.whole()}, ${one}).option(gt(4), ${other()}).option(Pick.none, ${other()})`;
        return then(
          walk,
          `choose(${this.scalar(walk.kind, 'number')})${options}.option(Pick.unproductive, ${other()})`,
          first.kind,
          2,
        );
      },
      () => {
        const inner = this.child({ ...walk, labels: [] }, true);
        const result = then(walk, `${dice.pick('local', 'flatMap')}(__.${textOf(inner)})`, inner.kind, 2);
        return inner.hasHistory ? result : forgetting(result);
      },
      () => this.repeat(this.to(walk, 'vertex')),
      () => this.repeat(this.to(walk, 'vertex')),
    );
  }

  private repeat(walk: Walk): Walk {
    const { dice } = this;
    const extra = dice.pick('', '', `.${this.test(walk)}`, walk.hasHistory ? '.simplePath()' : '');
    const body = `repeat(__.${dice.pick(this.hop(), this.hop(), 'outE().inV()')}${extra})`;
    const depth = dice.int(1, 3);
    const until = dice.pick(`times(${depth})`, `until(or(${this.test(walk)}, loops().is(gte(${depth}))))`);
    const emit = dice.pick('', 'emit()', `emit(${this.test(walk)})`);
    const parts = dice.pick([body, until, emit], [until, body, emit], [emit, body, until], [emit, until, body]);
    // The filter keeps a modulator in front from joining an earlier repeat().
    return then(walk, ['identity()', ...parts.filter((part) => part !== '')].join('.'), 'vertex', depth + 1);
  }

  private label(walk: Walk): Walk {
    if (!walk.hasHistory || walk.steps.length === 0) return walk;
    if (walk.labels.length > 0 && this.dice.chance(45)) {
      const [name, kind] = this.dice.pick(...walk.labels);
      return then(walk, `select('${name}')`, kind);
    }
    const name = `s${this.labelCount++ % 1000}`;
    return { ...then(walk, `as('${name}')`), labels: [...walk.labels, [name, walk.kind]] };
  }

  /** Leaves no ties between values that differ. */
  totalOrder(walk: Walk): string {
    const direction = () => this.dice.pick('asc', 'desc');
    if (walk.kind === 'number') return `order().by(${direction()}).by(asString())`;
    if (walk.kind === 'string') return `order().by(${direction()})`;
    const first = this.by(walk).replace(/\)$/, `, ${direction()})`);
    return `order().${this.dice.pick('', `${first}.`)}by(T.id, ${direction()})`;
  }

  private barrier(walk: Walk): Walk {
    const { dice } = this;
    const [low, high] = [dice.int(0, 2), dice.int(2, 5)];
    const range = dice.pick(`limit(${low + 1})`, `range(${low}, ${high})`, `skip(${low})`, `tail(${high})`);
    return dice.run(
      () => forgetting(then(walk, 'dedup()')),
      () => forgetting(then(walk, `${this.totalOrder(walk)}.${range}`)),
      () => then(walk, dice.pick('barrier()', 'barrier(2)')),
      () => forgetting(then(walk, dice.pick('fold().unfold()', 'groupCount().select(keys).unfold()'))),
      () =>
        forgetting(
          then(walk, dice.pick('count()', 'fold().count(local)', `dedup().${this.by(walk)}.count()`), 'number'),
        ),
    );
  }
}
