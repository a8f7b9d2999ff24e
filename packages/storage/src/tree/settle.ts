/** Like `Promise.all`, but it fails only once all have ended, so that none goes on to write into a discarded batch. */
export async function allSettled<T>(promises: readonly Promise<T>[]): Promise<T[]> {
  if (promises.length === 1) return [await promises[0]];
  return (await Promise.allSettled(promises)).map((outcome) => {
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  });
}
