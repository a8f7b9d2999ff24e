import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT } from './cluster.ts';

const DIRECTORY = join(CHECKOUT, '../shared/corpus/air-routes');

export const AIR_ROUTES_FILES = ['nodes.csv', 'edges.csv'].map((name) => join(DIRECTORY, name));
export const hasAirRoutes = AIR_ROUTES_FILES.every((path) => existsSync(path));

export const hops = (count: number) => `g.V().has('code','AUS').repeat(out('route')).times(${count}).dedup().count()`;

/** Each query with its results, as `query --format json` prints them. */
export const AIR_ROUTES_ANSWERS: Readonly<Record<string, unknown[]>> = {
  'g.V().count()': [3749],
  'g.E().count()': [57645],
  "g.V().hasLabel('airport').count()": [3504],
  [hops(1)]: [98],
  [hops(2)]: [1044],
  [hops(3)]: [2781],
  "g.V().hasLabel('airport').project('code','routes').by('code').by(bothE('route').count()).order().by(select('routes'),desc).limit(1)":
    [{ code: 'FRA', routes: 620 }],
  "g.E().hasLabel('route').values('dist').max()": [9526],
};

/** Puts every query to `ask`, for comparing with `AIR_ROUTES_ANSWERS`. */
export async function airRoutesAnswers(ask: (query: string) => Promise<unknown>): Promise<Record<string, unknown>> {
  const answers: Record<string, unknown> = {};
  for (const query of Object.keys(AIR_ROUTES_ANSWERS)) answers[query] = await ask(query);
  return answers;
}
