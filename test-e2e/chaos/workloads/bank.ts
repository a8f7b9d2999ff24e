import type { Database } from '@shardwalk/client';
import { type Anomaly, checkPresence, type Operation, type Plan, tally, type Workload } from '../history.ts';
import type { Random } from '../random.ts';

const ACCOUNTS = Array.from({ length: 24 }, (_, index) => `account-${index}`);
const OPENING_BALANCE = 1000;

const BALANCES = "g.V(accounts).values('balance')";
const RECEIPT = "addE('paid').from(__.V(payer)).property('by', operation)";
const SET_BALANCES = `g.V(payer).property(single, 'balance', payerBalance)
  .V(payee).property(single, 'balance', payeeBalance).${RECEIPT}`;
const TRANSFER = `g.withSack(0)
  .V(payer).sack(assign).by('balance').sack(minus).by(constant(amount)).property(single, 'balance', sack())
  .V(payee).sack(assign).by('balance').sack(sum).by(constant(amount)).property(single, 'balance', sack()).${RECEIPT}`;

export interface BankDetail {
  readonly transfer?: { readonly payer: string; readonly payee: string; readonly amount: number };
  readonly final?: boolean;
  balances?: number[];
  /** The transfers that left a receipt. */
  receipts?: number[];
}

/** Moves money between accounts. Each transfer leaves an edge as its receipt. */
export class Bank implements Workload<BankDetail> {
  readonly name = 'bank';
  readonly weight = 22;

  async setUp(database: Database): Promise<void> {
    for (const account of ACCOUNTS) {
      const parameters = { account, balance: OPENING_BALANCE };
      await database.query("g.addV('account').property(T.id, account).property('balance', balance)", { parameters });
    }
  }

  next(operation: number, random: Random): Plan<BankDetail> {
    if (random.chance(55)) return audit({});
    const [payer, payee] = random.shuffled(ACCOUNTS);
    const amount = 1 + random.below(20);
    const explicit = random.chance(50);
    return {
      readOnly: false,
      detail: { transfer: { payer, payee, amount } },
      async run(session) {
        if (!explicit) return void (await session.write(TRANSFER, { payer, payee, amount, operation }));
        await session.transaction(async (query) => {
          const [from, to] = await query<number>(BALANCES, { accounts: [payer, payee] });
          await query(SET_BALANCES, {
            payer,
            payee,
            payerBalance: from - amount,
            payeeBalance: to + amount,
            operation,
          });
        });
      },
    };
  }

  finalReads(): Plan<BankDetail>[] {
    return [audit({ final: true })];
  }

  *check(history: readonly Operation<BankDetail>[]): Iterable<Anomaly> {
    const transfers = history.filter(({ detail }) => detail.transfer);
    for (const read of history) {
      const { balances, receipts } = read.detail;
      const total = balances?.reduce((sum, balance) => sum + balance, 0);
      if (balances && total !== ACCOUNTS.length * OPENING_BALANCE) {
        yield {
          kind: 'half-applied',
          message: `read ${read.id} saw a total of ${total} in ${balances.length} accounts`,
        };
      }
      if (!balances || !receipts) continue;
      const counts = tally(receipts);
      yield* checkPresence('the receipts', read, counts, transfers);
      for (const [index, account] of ACCOUNTS.entries()) {
        let expected = OPENING_BALANCE;
        for (const { id, detail } of transfers) {
          const { payer, payee, amount = 0 } = detail.transfer ?? {};
          if (counts.has(id)) expected += (Number(payee === account) - Number(payer === account)) * amount;
        }
        if (balances[index] !== expected) {
          yield {
            kind: 'lost',
            message: `${account} ended with ${balances[index]}, but its receipts make ${expected}`,
          };
        }
      }
    }
  }
}

function audit(detail: BankDetail): Plan<BankDetail> {
  return {
    readOnly: true,
    detail,
    async run({ read }) {
      detail.balances = await read<number>(BALANCES, { accounts: ACCOUNTS });
      if (detail.final) detail.receipts = await read("g.V(accounts).inE('paid').values('by')", { accounts: ACCOUNTS });
    },
  };
}
