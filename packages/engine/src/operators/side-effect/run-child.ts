import { hasErrorCode } from '@shardwalk/core';
import type { Operator, StepBase } from '../../plan/operator.ts';
import type { Plan } from '../../plan/step.ts';
import { drain } from '../../runtime/children.ts';
import { perTraverser } from '../branch/coalesce.ts';

/** Runs the child to its end for each row, for its effects. The rows go on as they were. */
export interface SideEffectStep extends StepBase {
  readonly kind: 'sideEffect';
  readonly children: readonly [Plan];
}

export const sideEffect: Operator<SideEffectStep> = {
  async *run(step, input, stage) {
    for await (const given of input) {
      for (const batch of perTraverser(step.children, given, step)) {
        await drain(stage.runChild(step.children[0], batch));
        yield batch;
      }
    }
  },
  describe: () => 'sideEffect()',
  traits: () => ({ shape: 'keep', batched: true, childUses: ['values'] }),
};

/** Reads ahead, a batch at a time, what later steps will read a row or a key at a time. They then find it in the cache. */
export interface PrefetchStep extends StepBase {
  readonly kind: 'prefetch';
  readonly children: readonly Plan[];
  /** Also for a batch of one row, where it saves no round by itself. */
  readonly always?: boolean;
}

export const prefetch: Operator<PrefetchStep> = {
  async *run({ children, always }, input, stage) {
    for await (const batch of input) {
      for (const child of always || batch.size > 1 ? children : []) {
        try {
          await drain(stage.runChild(child, batch));
        } catch (error) {
          // The real step may never get to the row that failed. If it does, it will say so itself.
          if (!hasErrorCode(error, 'EVALUATION', 'INVALID', 'NOT_FOUND')) throw error;
        }
      }
      yield batch;
    }
  },
  describe: () => 'prefetch()',
  traits: () => ({ shape: 'keep', batched: true, childUses: ['values'] }),
};
