/** Runs `work` on the engine's view of a new transaction, and commits. */
export function withGraph(router, work, readOnly = false) {
  return router.rows.transact({ settings: router.settings, readOnly }, async (transaction) => {
    const result = await work(router.graphs.open(transaction, router.settings), transaction);
    await router.graphs.finish(transaction);
    return result;
  });
}
