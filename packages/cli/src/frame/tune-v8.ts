import { getHeapStatistics, setFlagsFromString } from 'node:v8';

const TOLERATED_GARBAGE_BYTES = 96 * 2 ** 20;
const LEAST_GROWTH_PERCENT = 20;
/** What V8 allows by itself on a machine with memory to spare. */
const MOST_GROWTH_PERCENT = 300;
const INTERVAL_MS = 250;

/**
 * Left alone, V8 lets the heap grow to four times what is live before it collects, so 300 MB of caches would take over a
 * gigabyte. This keeps the margin near a fixed size.
 */
function restrainHeapGrowth(): void {
  let percent = MOST_GROWTH_PERCENT;
  const adjust = (): void => {
    const affordable = Math.round((100 * TOLERATED_GARBAGE_BYTES) / getHeapStatistics().used_heap_size);
    const wanted = Math.min(MOST_GROWTH_PERCENT, Math.max(LEAST_GROWTH_PERCENT, affordable));
    if (Math.abs(wanted - percent) < percent / 10) return;
    percent = wanted;
    setFlagsFromString(`--heap-growing-percent=${percent}`);
  };
  setInterval(adjust, INTERVAL_MS).unref();
}

/**
 * Node 20 has no middle tier of compiler, so code that runs once for each request stays slow for thousands of them.
 * Later releases have one, and other names for this flag.
 */
function compileSooner(): void {
  if (!process.versions.node.startsWith('20.')) return;
  setFlagsFromString('--interrupt-budget=25000');
}

/** For the command only: a library leaves its host's flags alone. */
export function tuneV8(): void {
  restrainHeapGrowth();
  compileSooner();
}
