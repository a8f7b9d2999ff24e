import * as v from 'valibot';
import { defineOperation } from './operation.ts';

export const applySchema = defineOperation({
  role: 'admin',
  input: v.strictObject({ schema: v.unknown(), prune: v.optional(v.boolean()), wait: v.optional(v.boolean()) }),
  run: ({ schema, prune, wait }, { router, signal, progress }) =>
    router.graphs.schema.apply(schema, { prune, wait, signal, progress }),
});

export const showSchema = defineOperation({
  role: 'reader',
  input: v.strictObject({}),
  run: (_input, { router, signal }) => router.graphs.schema.describe(signal),
});

export const dropIndex = defineOperation({
  role: 'admin',
  input: v.strictObject({ name: v.string() }),
  async run({ name }, { router, signal }) {
    await router.graphs.schema.dropIndex(name, signal);
    return { dropped: name };
  },
});
