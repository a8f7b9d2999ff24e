import type { Operator, StepBase } from '../../plan/operator.ts';

/** Ends its input once the time has passed since the first row came. */
export interface TimeLimitStep extends StepBase {
  readonly kind: 'timeLimit';
  readonly limitMs: number;
}

export const timeLimit: Operator<TimeLimitStep> = {
  async *run(step, input, { scope }) {
    for await (const batch of input) {
      const startMs = scope.state(step, () => performance.now());
      if (performance.now() - startMs >= step.limitMs) return;
      yield batch;
    }
  },
  describe: ({ limitMs }) => `timeLimit(${limitMs})`,
  traits: () => ({ shape: 'filter', stateful: true }),
};
