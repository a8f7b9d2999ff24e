import { flag, integer, setting } from './declaration.ts';

export const querySettings = {
  'query.batch.enabled': setting(flag, true, 'request', 'Read many vertices in each storage round.'),
  'query.batch.limited': setting(flag, true, 'request', 'Bound each batch by `query.batch.limited-size`.'),
  'query.batch.limited-size': setting(integer(1), 2500, 'request', 'The most traversers in one batch.'),
};
