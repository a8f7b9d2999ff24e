import * as v from 'valibot';
import { defineOperation } from './operation.ts';

export const listQueries = defineOperation({
  role: 'reader',
  input: v.strictObject({}),
  run: async (_input, { router, caller }) => router.running.list(caller),
});

export const cancelQuery = defineOperation({
  role: 'reader',
  input: v.strictObject({ id: v.number() }),
  async run({ id }, { router, caller }) {
    router.running.cancel(id, caller);
    return { cancelled: id };
  },
});
