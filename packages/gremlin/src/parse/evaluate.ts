import {
  type Argument,
  ArgumentCollection,
  Bytecode,
  collectionOf,
  type Instruction,
  isList,
  isPlainValue,
  PredicateCall,
  ShardwalkError,
  StrategyCall,
  type Value,
  ValueMap,
  ValueSet,
} from '@shardwalk/core';
import { bareCall, classMember, emptySource, isClassName, predicateMember, strategy, strategyMember } from './calls.ts';
import { bareConstant } from './constants.ts';
import { errorAt } from './lexer.ts';
import { ClassName, invalid, isValue, type Operand, RootTraversal, toArgument } from './operands.ts';
import { lambdaRefusal, MAX_NESTING } from './parser.ts';
import { type Expression, LIFTED_PREFIX, type Link } from './syntax.ts';
import { valueMember } from './value-members.ts';

/** Text bounds the size of literals but not of what variables build, as in `a = [a, a]` on many lines. */
const MAX_SCRIPT_ITEMS = 2_000_000;
const CHARS_PER_ITEM = 8;
const NOT_STEPS = new Set(['+', '-', '*', '/', '..', 'get', 'size']);

function partsOf(operand: Operand): Iterable<Operand> {
  if (typeof operand !== 'object' || operand === null) return [];
  if (isList(operand) || operand instanceof ValueSet) return operand;
  if (operand instanceof ValueMap) return [...operand.keys(), ...operand.values()];
  if (operand instanceof RootTraversal) return partsOf(operand.bytecode);
  if (operand instanceof Bytecode) return [...operand.sources, ...operand.steps].flatMap(({ args }) => [null, ...args]);
  if (operand instanceof StrategyCall) return operand.options.values();
  if (operand instanceof PredicateCall) return operand.args;
  if (operand instanceof ArgumentCollection) return operand.items;
  return 'cardinality' in operand ? [operand.value] : [];
}

function located(error: unknown, link: Link): unknown {
  if (!(error instanceof ShardwalkError) || error.position !== undefined) return error;
  return errorAt(link.position, error.message.replace(/\.$/, ''), error.code);
}

/** Turns expressions into bytecode and values. */
export class Evaluator {
  private itemsLeft = MAX_SCRIPT_ITEMS;

  private readonly usedParameters = new Set<string>();

  constructor(
    private readonly lookUp: (name: string) => Operand | undefined,
    private readonly parameters: ReadonlyMap<string, Operand> | undefined,
  ) {}

  evaluate(expression: Expression): Operand {
    if (expression.kind === 'literal') return expression.value;
    if (expression.kind !== 'chain') return collectionOf(expression.kind, this.argumentsOf(expression.items));
    const { receiver, links } = expression;
    let index = 0;
    try {
      let current = receiver === undefined ? this.start(links[0], links.length > 1) : this.evaluate(receiver);
      for (index = receiver === undefined ? 1 : 0; index < links.length; index++) {
        if (current instanceof ClassName && current.name === '__') current = new Bytecode([], []);
        if (current instanceof RootTraversal || current instanceof Bytecode)
          return this.extend(current, links.slice(index));
        current = this.member(current, links[index]);
      }
      return current;
    } catch (error) {
      throw located(error, links[index]);
    }
  }

  private argumentsOf(expressions: readonly Expression[]): Argument[] {
    return expressions.map((expression) => toArgument(this.evaluate(expression)));
  }

  /** A result or a parameter that is used once adds nothing to what other limits have allowed. */
  private isFree(name: string, bound: Operand): boolean {
    if (name.startsWith(LIFTED_PREFIX)) return true;
    if (this.parameters?.get(name) !== bound || this.usedParameters.has(name)) return false;
    this.usedParameters.add(name);
    return true;
  }

  private charge(operand: Operand, depth = 0): Operand {
    this.itemsLeft -= typeof operand === 'string' ? 1 + operand.length / CHARS_PER_ITEM : 1;
    if (this.itemsLeft < 0 || depth > MAX_NESTING) {
      throw new ShardwalkError('LIMIT', 'The values in this script are too large or nest too deep');
    }
    for (const part of partsOf(operand)) this.charge(part, depth + 1);
    return operand;
  }

  private start({ name, args, position }: Link, hasMembers: boolean): Operand {
    if (name === 'traversal' && args !== undefined) return new ClassName('traversal()');
    if (args !== undefined) {
      const values = this.argumentsOf(args);
      return bareCall(name, values) ?? new Bytecode([], [{ name, args: values, position }]);
    }
    const bound = this.lookUp(name);
    if (bound !== undefined) return this.isFree(name, bound) ? bound : this.charge(bound);
    if (name === 'g') return emptySource();
    if (hasMembers && isClassName(name)) return new ClassName(name);
    const constant = bareConstant(name);
    if (constant !== undefined) return constant;
    if (name.endsWith('Strategy')) return strategy(name, []);
    if (name === 'it') throw lambdaRefusal(position);
    throw invalid(`'${name.slice(0, 40)}' is not a parameter, a variable or a constant. Put text in quotes`);
  }

  private extend(traversal: RootTraversal | Bytecode, links: readonly Link[]): Operand {
    const rooted = traversal instanceof RootTraversal;
    const bytecode = rooted ? traversal.bytecode : traversal;
    const sources: Instruction[] = [...bytecode.sources];
    const steps: Instruction[] = [...bytecode.steps];
    for (const link of links) {
      const { name, args, position } = link;
      if (args === undefined) throw errorAt(position, `Expected '(' after ${name}`);
      if (NOT_STEPS.has(name))
        throw errorAt(position, `A traversal is not a value; end it with next() or toList() first`);
      if (name === 'tx') throw errorAt(position, 'tx() takes begin(), commit() or rollback(), on a line of its own');
      // An explanation is text already.
      if (steps.at(-1)?.name === 'explain' && (name === 'toString' || name === 'prettyPrint')) continue;
      try {
        const onSource = rooted && steps.length === 0 && name.startsWith('with');
        (onSource ? sources : steps).push({ name, args: this.argumentsOf(args), position });
      } catch (error) {
        throw located(error, link);
      }
    }
    return rooted ? new RootTraversal(new Bytecode(sources, steps)) : new Bytecode(sources, steps);
  }

  private member(owner: Operand, { name, args }: Link): Operand {
    // The argument of `traversal().with(graph)` can only be the one graph.
    if (owner instanceof ClassName && owner.name === 'traversal()') return classMember(owner, name, []);
    const values = args && this.argumentsOf(args);
    if (owner instanceof ClassName) return classMember(owner, name, values);
    if (owner instanceof StrategyCall) return this.charge(strategyMember(owner, name, values));
    if (owner instanceof PredicateCall) return this.charge(predicateMember(owner, name, values ?? []));
    if (isValue(owner) && (values === undefined || values.every(isPlainValue))) {
      return this.charge(valueMember(owner, name, values as readonly Value[] | undefined));
    }
    throw invalid(`Cannot call ${name} here`);
  }
}
