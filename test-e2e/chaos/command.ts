import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { FAULT_NAMES, type FaultName } from './faults.ts';
import { type Anomaly, type AnomalyKind, groupBy } from './history.ts';
import { type ChaosOptions, type ChaosResult, runChaos } from './run.ts';

const RESUME_LIMIT_MS = 10_000;
/** What an error may take, after its deadline, to reach the client. */
const DEADLINE_SLACK_MS = 1000;
const SHOWN_OF_EACH_KIND = 4;

const USAGE = `npm run chaos -- [options]
  --seed N          fixes the workload and the schedule of faults (default: random)
  --transactions N  successful transactions to run, at least (default: 100000)
  --faults N        (default: 100)
  --kinds A,B       of ${FAULT_NAMES.join(', ')}
  --clients N       (default: 32)
  --resize          grows to four storage nodes and drains back, with kills; no read may fail
  --prove           turns off conflict checks, then cache invalidation, and requires the checker to notice
  --short           a brief run and the proof, as in CI; it reports times and does not judge them
  --keep            keeps the data, output and history even of a clean run`;

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;

function fail(message: string): never {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function parse() {
  const numbers = { seed: text, transactions: text, faults: text, clients: text };
  try {
    return parseArgs({
      options: { ...numbers, kinds: text, resize: flag, prove: flag, short: flag, keep: flag, help: flag },
    }).values;
  } catch (error) {
    return fail((error as Error).message);
  }
}

const given = parse();

function count(name: 'seed' | 'transactions' | 'faults' | 'clients', initial: number, least = 0): number {
  const value = Number(given[name] ?? initial);
  return Number.isSafeInteger(value) && value >= least ? value : fail(`--${name} takes a whole number from ${least}.`);
}

function kinds(): FaultName[] {
  const named =
    given.kinds?.split(',') ?? (given.resize ? ['kill-storage', 'kill-storage', 'kill-router'] : FAULT_NAMES);
  return named.map((name) => FAULT_NAMES.find((known) => known === name) ?? fail(`There is no fault '${name}'.`));
}

/** What is wrong beyond the history's contents. */
function* judgeAvailability({ history, faults, refusals }: ChaosResult): Iterable<string> {
  for (const { kind, resumedAfterMs } of given.short ? [] : faults) {
    if (resumedAfterMs > RESUME_LIMIT_MS) yield `after ${kind}, service took ${resumedAfterMs.toFixed(0)} ms to resume`;
  }
  for (const { code, message, elapsedMs, deadlineMs } of refusals) {
    const late = !given.short && elapsedMs > deadlineMs + DEADLINE_SLACK_MS;
    if (late || !['UNAVAILABLE', 'TIMEOUT', 'COMMIT_UNKNOWN'].includes(code)) {
      yield `with no quorum, a request ended after ${elapsedMs.toFixed(0)} ms as ${code}: ${message}`;
    }
  }
  for (const { id, readOnly, error, router, startMs, endMs } of given.resize ? history : []) {
    const ownRouterWasDown = faults.some(
      (fault) =>
        fault.victim === `router-${router + 1}` && endMs > fault.startMs - 1000 && startMs < fault.healedMs + 2000,
    );
    if (readOnly && error && !ownRouterWasDown) yield `read ${id} failed with ${error.code}: ${error.message}`;
  }
}

function printSummary({ history, faults, refusals, resizes }: ChaosResult): void {
  for (const [workload, operations] of groupBy(history, (operation) => operation.workload)) {
    const outcomes = groupBy(operations, ({ outcome, error }) => (error?.code === 'CONFLICT' ? 'conflicts' : outcome));
    console.log(
      `  ${workload.padEnd(28)}${[...outcomes]
        .sort()
        .map(([name, all]) => `${all.length} ${name}`)
        .join(', ')}`,
    );
  }
  for (const [kind, records] of [...groupBy(faults, (fault) => fault.kind)].sort()) {
    const slowestMs = Math.max(...records.map((record) => record.resumedAfterMs));
    console.log(`  ${kind.padEnd(28)}${records.length} times; served again within ${slowestMs.toFixed(0)} ms`);
  }
  for (const [error, alike] of groupBy(refusals, ({ code, message }) => `${code}: ${message}`)) {
    const slowestMs = Math.max(...alike.map(({ elapsedMs }) => elapsedMs));
    console.log(
      `  ${'no quorum'.padEnd(28)}${alike.length} requests failed within ${slowestMs.toFixed(0)} ms, ${error}`,
    );
  }
  if (resizes > 0) console.log(`  ${'grew and drained'.padEnd(28)}${resizes} times`);
}

function printAnomalies(anomalies: readonly Anomaly[], shown: number): void {
  for (const [kind, alike] of groupBy(anomalies, (anomaly) => anomaly.kind)) {
    console.log(`  ${kind}: ${alike.length}`);
    for (const { message } of alike.slice(0, shown)) console.log(`    ${message.slice(0, 400)}`);
  }
}

/** Passes if it finds no anomaly or, with `expected`, if it finds one of that kind. */
async function trial(title: string, options: ChaosOptions, expected?: AnomalyKind): Promise<boolean> {
  console.log(`${title}, seed ${options.seed}`);
  const startMs = performance.now();
  const result = await runChaos(options);
  const { anomalies, history, faults } = result;
  if (!expected) {
    for (const message of judgeAvailability(result)) anomalies.push({ kind: 'misbehaviour', message });
    printSummary(result);
  }
  printAnomalies(anomalies, expected ? 1 : SHOWN_OF_EACH_KIND);
  const passed = expected ? anomalies.some(({ kind }) => kind === expected) : anomalies.length === 0;
  const succeeded = history.filter(({ outcome }) => outcome === 'ok').length;
  const seconds = ((performance.now() - startMs) / 1000).toFixed(0);
  console.log(
    `${passed ? 'PASS' : 'FAIL'}: ${anomalies.length} anomalies in ${succeeded} transactions and ${faults.length} faults (${seconds} s)`,
  );
  if (passed && !given.keep) result.discard();
  else console.log(`The data, the processes' output and the history are in ${result.directory}`);
  return passed;
}

export async function chaos(unsafeProgram: string): Promise<never> {
  if (given.help) {
    console.log(USAGE);
    process.exit(0);
  }
  const interruption = new AbortController();
  process.once('SIGINT', () => interruption.abort());
  const options: ChaosOptions = {
    signal: interruption.signal,
    unsafeProgram,
    seed: count('seed', randomInt(1_000_000)),
    transactions: count('transactions', given.short ? 3000 : given.resize ? 20_000 : 100_000),
    faults: count('faults', given.short ? FAULT_NAMES.length : given.resize ? 20 : 100),
    clients: count('clients', 32, 2),
    kinds: kinds(),
    resize: given.resize,
    loseQuorum: !given.resize,
    report: (progress) => console.error(progress),
  };
  const outcomes: boolean[] = [];
  if (!given.prove) outcomes.push(await trial('Chaos', options));
  if (given.prove || given.short) {
    const brief = { ...options, transactions: 600, faults: 0, resize: false, loseQuorum: false };
    outcomes.push(await trial('Without conflict checks', { ...brief, unsafe: 'skipConflictChecks' }, 'lost'));
    outcomes.push(await trial('Without cache invalidation', { ...brief, unsafe: 'skipCacheInvalidation' }, 'stale'));
  }
  if (interruption.signal.aborted) console.log('The run was interrupted before its end.');
  process.exit(outcomes.includes(false) || interruption.signal.aborted ? 1 : 0);
}
