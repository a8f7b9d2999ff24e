import type { Plan, Workload } from '../history.ts';
import type { Random } from '../random.ts';
import type { Query } from '../session.ts';
import { checkLists, type ListDetail } from './lists-check.ts';

const ACTIVE_LISTS = 32;
const APPENDS_PER_LIST = 40;
const LISTS_PER_FINAL_READ = 100;

const READ = "g.V(lists).project('list', 'items').by(T.id).by(__.values('items')).select(values)";
const CREATE = "g.addV('list').property(T.id, list).property('items', items)";
const REPLACE = "g.V(list).property(single, 'items', items)";
const APPEND = `g.V(list).fold().coalesce(unfold(), addV('list').property(T.id, list).property('items', ''))
  .property(single, 'items', __.values('items').concat(item))`;

/** Appends unique numbers to lists by reading and rewriting them, so that every read shows the order of the writes. */
export class Lists implements Workload<ListDetail> {
  readonly name = 'lists';
  readonly weight = 55;
  private listCount = 0;
  private readonly active = Array.from({ length: ACTIVE_LISTS }, () => this.newList());
  readonly check = checkLists;

  async setUp(): Promise<void> {}

  next(id: number, random: Random): Plan<ListDetail> {
    const slots = random.shuffled([...this.active.keys()]).slice(0, 1 + random.below(3));
    const lists = slots.map((slot) => this.active[slot].name);
    if (random.chance(65)) return readPlan(lists, false);

    const appends = lists.filter((_, index) => index === 0 || random.chance(40));
    for (const slot of slots.slice(0, appends.length)) {
      if (++this.active[slot].appends === APPENDS_PER_LIST) this.active[slot] = this.newList();
    }
    if (random.chance(55)) {
      const detail = { reads: {}, appends: [lists[0]] };
      const run: Plan<ListDetail>['run'] = async ({ write }) =>
        void (await write(APPEND, { list: lists[0], item: ` ${id}` }));
      return { readOnly: false, detail, run };
    }
    const detail: ListDetail = { reads: {}, appends };
    return {
      readOnly: false,
      detail,
      run: (session) =>
        session.transaction(async (query) => {
          await readInto(detail, query, lists);
          for (const list of appends) {
            const items = [...detail.reads[list], id].map((item) => ` ${item}`).join('');
            await query(detail.reads[list].length === 0 ? CREATE : REPLACE, { list, items });
          }
        }),
    };
  }

  finalReads(): Plan<ListDetail>[] {
    const lists = Array.from({ length: this.listCount }, (_, index) => `list-${index}`);
    const plans = [];
    while (lists.length > 0) plans.push(readPlan(lists.splice(0, LISTS_PER_FINAL_READ), true));
    return plans;
  }

  private newList(): { name: string; appends: number } {
    return { name: `list-${this.listCount++}`, appends: 0 };
  }
}

function readPlan(lists: string[], final: boolean): Plan<ListDetail> {
  const detail: ListDetail = { reads: {}, appends: [], final };
  return { readOnly: true, detail, run: ({ read }) => readInto(detail, read, lists) };
}

async function readInto(detail: ListDetail, query: Query, lists: string[]): Promise<void> {
  const found = new Map(await query<[string, string]>(READ, { lists }));
  for (const list of lists) detail.reads[list] = (found.get(list) ?? '').split(' ').filter(Boolean).map(Number);
}
