import { type Bytecode, ShardwalkError } from '@shardwalk/core';
import { type Plan, type SideEffect, type Step, traitsOf } from '@shardwalk/engine';
import { eachInstruction } from './arguments.ts';
import { type Call, callsOf, invalid, located } from './calls.ts';
import { withSackBarriers } from './sack-barriers.ts';
import { declareSideEffects } from './side-effects.ts';
import type { Source } from './source.ts';
import type { Strategies, Verification } from './strategies.ts';
import { withUnfoldedGroups } from './unfolded-groups.ts';

/** Where a call stands. */
export interface Site {
  /** It begins the whole query, so no traverser comes into it. */
  readonly isStart: boolean;
  readonly isFirst: boolean;
  readonly calls: readonly Call[];
  readonly index: number;
}

export interface StepCompiler {
  /** The modulators that may follow it. */
  readonly takes?: readonly string[];
  compile(call: Call, translator: Translator, site: Site): Plan;
}

export type StepCompilers = Readonly<Record<string, StepCompiler | StepCompiler['compile']>>;

export interface Loop {
  readonly name: string | undefined;
  /** Given when the first `loops()` asks for it. */
  slot?: number;
}

const PATH_STEPS = new Set(['path', 'simplePath', 'cyclicPath', 'tree']);

/** Turns the calls of one query into steps, and keeps what they share: slots, side effects and the loops around them. */
export class Translator {
  readonly sideEffects: ReadonlyMap<string, SideEffect>;
  readonly warnings: string[] = [];
  /** Whether any step shows or tests the path, so that even the stops which only serve the compiler matter. */
  readonly showsPath: boolean;
  /** The loops around the call that is being compiled, the innermost last. */
  readonly loops: Loop[] = [];
  /** The labels that a row may have by now. */
  bound = new Set<string>();
  strategies: Strategies;
  depth = 0;
  private slotCount = 0;
  private readonly labelSlots = new Map<string, number>();
  private sackSlotNumber: number | undefined;

  constructor(
    root: Bytecode,
    readonly source: Source,
    private readonly compilerOf: (name: string) => StepCompiler,
  ) {
    let showsPath = false;
    this.sideEffects = declareSideEffects(source, (visit) =>
      eachInstruction(root, (instruction) => {
        showsPath ||= PATH_STEPS.has(instruction.name);
        visit(instruction);
      }),
    );
    this.showsPath = showsPath;
    this.strategies = source.strategies;
  }

  newSlot(): number {
    return this.slotCount++;
  }

  slotOf(label: string): number {
    if (!this.labelSlots.has(label)) this.labelSlots.set(label, this.newSlot());
    return this.labelSlots.get(label) as number;
  }

  get sackSlot(): number {
    this.sackSlotNumber ??= this.newSlot();
    return this.sackSlotNumber;
  }

  label(label: string, mustAgree?: boolean): Step {
    this.bound.add(label);
    return { kind: 'label', label, slot: this.slotOf(label), mustAgree };
  }

  translate(given: readonly Call[], isStart = false): Plan {
    const mergesSacks = this.source.sack?.operator !== undefined;
    const calls = this.showsPath ? given : withUnfoldedGroups(mergesSacks ? withSackBarriers(given) : given);
    const plan: Step[] = [];
    for (const [index, call] of calls.entries()) {
      const site: Site = { isStart: isStart && index === 0, isFirst: index === 0, calls, index };
      for (const step of located(call, () => this.compile(call, site))) {
        plan.push(step);
        if (this.bound.size > 0 && traitsOf(step).shape === 'reduce') this.bound = new Set();
      }
      for (const label of call.labels) plan.push(this.label(label));
    }
    return plan;
  }

  /** A child whose rows go on in its parent's place, with the labels that it gave them. */
  inline(bytecode: Bytecode, isStart = false): Plan {
    const before = [...this.bound];
    const plan = this.nested(() => this.translate(callsOf(bytecode, false, this.source.joins), isStart));
    for (const label of before) this.bound.add(label);
    return plan;
  }

  child(bytecode: Bytecode): Plan {
    return this.apart(() => this.translate(callsOf(bytecode, false, this.source.joins)));
  }

  /** Compiles steps whose labels stay inside them. */
  apart(compile: () => Plan): Plan {
    const before = this.bound;
    this.bound = new Set(before);
    const plan = this.nested(compile);
    this.bound = before;
    return plan;
  }

  verify(verification: Verification | undefined, message: string): void {
    if (verification?.throws) throw invalid(message);
    if (verification?.warns) this.warnings.push(message);
  }

  private nested(compile: () => Plan): Plan {
    if (++this.depth > MOST_NESTING)
      throw new ShardwalkError('LIMIT', `Traversals may nest at most ${MOST_NESTING} deep.`);
    const plan = compile();
    this.depth--;
    return plan;
  }

  private compile(call: Call, site: Site): Plan {
    const compiler = this.compilerOf(call.name);
    for (const modulator of call.modulators) {
      if (compiler.takes?.includes(modulator.name) || modulator.name === 'with') continue;
      located(modulator, () => {
        throw invalid(`The ${modulator.name}() step cannot follow ${call.name}().`);
      });
    }
    return compiler.compile(call, this, site);
  }
}

const MOST_NESTING = 100;
