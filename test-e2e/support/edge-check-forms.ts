const FAR_ENDS = { out: 'inV()', in: 'outV()', both: 'otherV()' };

/** Every spelling of "is there an edge from `near` to `far`", whose id is `farId`. Without a label, any edge counts. */
export function edgeCheckForms(directions: readonly (keyof typeof FAR_ENDS)[], label?: string): string[] {
  const labels = label === undefined ? '' : `'${label}'`;
  return directions.flatMap((direction) => {
    const [hop, edges, end] = [`${direction}(${labels})`, `${direction}E(${labels})`, FAR_ENDS[direction]];
    const tests = ['is(far)', 'hasId(farId)'];
    const wrapped = (inner: string): string[] => [`filter(${inner})`, `where(${inner})`];
    return [
      ...tests.map((test) => `${edges}.${end}.${test}`),
      ...tests.flatMap((test) => [test, ...wrapped(test)]).map((test) => `${hop}.${test}`),
      ...['is(far)', 'hasId(far)'].flatMap((test) => wrapped(`${end}.${test}`)).map((test) => `${edges}.${test}`),
    ].map((steps) => `g.V(near).${steps}`);
  });
}
