import {
  compareKeys,
  concatPages,
  countEntries,
  type EntryKey,
  FIRST_KEY,
  keyAfter,
  lastKeyOf,
  NO_BYTES,
  type RowReader,
  rangesFrom,
  type SliceRequest,
  type SliceResult,
  type SliceSpec,
  slicePage,
  WHOLE_ROW,
} from '@shardwalk/core';

const SMALLEST_STEP = 16;
const LARGEST_STEP = 32_768;
const STEP_GROWTH = 4;
/** Lanes that are not needed yet are read ahead only while less than this is waiting. */
const READ_AHEAD_BYTES = 8 * 2 ** 20;

interface Unfinished {
  readonly resume: EntryKey;
  readonly entriesRead: number;
}

/**
 * Reads many slices, called lanes, that may each take several rounds, in bounded memory. A lane is one owner of one
 * request. A span of lanes can stand for one sorted row that is spread over partitions.
 */
export class Lanes {
  /** What each lane has read and not yet given away, by request and lane. */
  readonly pages: Uint8Array[][] = [];
  private readonly unfinished: Map<number, Unfinished>[] = [];

  private constructor(
    private readonly reader: RowReader,
    private readonly requests: readonly SliceRequest[],
    /** The most entries that a lane reads in the next round, when the caller expects to need few. */
    private step: number | undefined,
  ) {}

  static async open(reader: RowReader, requests: readonly SliceRequest[], expected?: number): Promise<Lanes> {
    const step =
      expected === undefined || expected >= LARGEST_STEP ? undefined : Math.max(SMALLEST_STEP, Math.ceil(expected));
    const lanes = new Lanes(reader, requests, step);
    const asked = step === undefined ? requests : requests.map((one) => ({ ...one, spec: lanes.stepped(one.spec) }));
    const results = await reader.read(asked);
    for (let request = 0; request < results.length; request++) {
      lanes.pages.push(results[request].pages.slice());
      lanes.unfinished.push(new Map());
      lanes.noteUnfinished(request, asked[request].spec, results[request], undefined);
    }
    return lanes;
  }

  isFinished(request: number, first: number, end: number): boolean {
    const unfinished = this.unfinished[request];
    for (let lane = first; lane < end && unfinished.size > 0; lane++) if (unfinished.has(lane)) return false;
    return true;
  }

  takeLane(request: number, lane: number): Uint8Array {
    const page = this.pages[request][lane];
    this.pages[request][lane] = NO_BYTES;
    return page;
  }

  /** Takes, from a span of lanes, the entries that no unread entry of the span sorts before. */
  takeSpan(request: number, first: number, end: number): Uint8Array[] {
    const slowest = this.slowest(request, first, end);
    const bound = slowest === undefined ? undefined : this.unfinished[request].get(slowest)?.resume;
    const taken: Uint8Array[] = [];
    for (let lane = first; lane < end; lane++) {
      let page = this.takeLane(request, lane);
      if (bound !== undefined && lane !== slowest) {
        this.pages[request][lane] = slicePage(page, { output: 'entries', ranges: [{ from: bound }] });
        page = slicePage(page, { output: 'entries', ranges: [{ from: FIRST_KEY, to: bound }] });
      }
      if (page.length > 0) taken.push(page);
    }
    return taken;
  }

  /** Stops reading a span. */
  abandon(request: number, first: number, end: number): void {
    for (let lane = first; lane < end; lane++) {
      this.pages[request][lane] = NO_BYTES;
      this.unfinished[request].delete(lane);
    }
  }

  /** One more round, in which the span makes progress. */
  async advance(urgentRequest: number, first: number, end: number): Promise<void> {
    const urgent = this.slowest(urgentRequest, first, end);
    if (urgent === undefined) return;
    if (this.step !== undefined)
      this.step = this.step * STEP_GROWTH < LARGEST_STEP ? this.step * STEP_GROWTH : undefined;
    const waitingBytes = this.pages.flat().reduce((total, page) => total + page.length, 0);
    const readsAhead = waitingBytes < READ_AHEAD_BYTES;
    // Only the first row that a node is asked for is sure to make progress.
    const rounds = [{ request: urgentRequest, lanes: [urgent] }];
    this.unfinished.forEach((unfinished, request) => {
      const lanes = [...unfinished.keys()].filter((lane) =>
        request === urgentRequest && lane >= first && lane < end
          ? lane !== urgent && (readsAhead || this.pages[request][lane].length === 0)
          : readsAhead,
      );
      if (request === urgentRequest) rounds[0].lanes = [urgent, ...lanes];
      else if (lanes.length > 0) rounds.push({ request, lanes });
    });
    const asked = rounds.map(({ request, lanes }) => this.continuation(request, lanes));
    const results = await this.reader.read(asked);
    rounds.forEach(({ request, lanes }, index) => {
      lanes.forEach((lane, at) => {
        this.pages[request][lane] = concatPages([this.pages[request][lane], results[index].pages[at]]);
      });
      this.noteUnfinished(request, asked[index].spec, results[index], lanes);
    });
  }

  private slowest(request: number, first: number, end: number): number | undefined {
    let slowest: number | undefined;
    let least: EntryKey | undefined;
    for (let lane = first; lane < end; lane++) {
      const resume = this.unfinished[request].get(lane)?.resume;
      if (resume === undefined || (least !== undefined && compareKeys(resume, least) >= 0)) continue;
      slowest = lane;
      least = resume;
    }
    return slowest;
  }

  private stepped(spec: SliceSpec): SliceSpec {
    if (this.step === undefined || (spec.limit !== undefined && spec.limit <= this.step)) return spec;
    // Going on from the last entry needs its whole key.
    return { ...spec, limit: this.step, output: 'entries' };
  }

  private continuation(request: number, lanes: readonly number[]): SliceRequest {
    const { family, owners, spec, rowRanges } = this.requests[request];
    return {
      family,
      owners: Float64Array.from(lanes, (lane) => owners[lane]),
      spec: this.stepped(spec),
      rowRanges: lanes.map((lane) => {
        const { resume } = this.unfinished[request].get(lane) as Unfinished;
        return rangesFrom(rowRanges?.[lane] ?? spec.ranges ?? WHOLE_ROW, resume);
      }),
    };
  }

  private noteUnfinished(
    request: number,
    asked: SliceSpec,
    result: SliceResult,
    lanes: readonly number[] | undefined,
  ): void {
    const { limit = Number.POSITIVE_INFINITY } = this.requests[request].spec;
    const step = asked.limit !== undefined && asked.limit < limit ? asked.limit : undefined;
    if (lanes === undefined && step === undefined && result.resume === undefined) return;
    const unfinished = this.unfinished[request];
    result.pages.forEach((page, at) => {
      const lane = lanes?.[at] ?? at;
      const count = countEntries(page);
      const before = unfinished.get(lane);
      const entriesRead = (before?.entriesRead ?? 0) + count;
      const resume = result.resume?.get(at) ?? (count === step ? keyAfter(lastKeyOf(page) as EntryKey) : undefined);
      if (resume === undefined || entriesRead >= limit) unfinished.delete(lane);
      // A row that was cut before its first entry may name a key before the one that it was asked from.
      else if (before === undefined || compareKeys(before.resume, resume) < 0)
        unfinished.set(lane, { resume, entriesRead });
    });
  }
}

/** Reads slices to their ends. Returns the pages, by request and owner. */
export async function readWhole(
  reader: RowReader,
  requests: readonly SliceRequest[],
): Promise<readonly (readonly Uint8Array[])[]> {
  const lanes = await Lanes.open(reader, requests);
  let continued = false;
  for (let request = 0; request < requests.length; request++) {
    const end = requests[request].owners.length;
    while (!lanes.isFinished(request, 0, end)) {
      await lanes.advance(request, 0, end);
      continued = true;
    }
  }
  if (!continued) return lanes.pages;
  // A lane that was continued was given its whole limit again.
  return requests.map(({ spec: { limit, fromEnd } }, request) =>
    lanes.pages[request].map((page) => slicePage(page, { output: 'entries', limit, fromEnd })),
  );
}

/** Reads one request's lanes as one sorted row. The pages that are yielded together interleave. */
export async function* streamSpan(
  reader: RowReader,
  request: SliceRequest,
  expected?: number,
): AsyncGenerator<Uint8Array[]> {
  const lanes = await Lanes.open(reader, [request], expected);
  const end = request.owners.length;
  for (;;) {
    const pages = lanes.takeSpan(0, 0, end);
    if (pages.length > 0) yield pages;
    if (lanes.isFinished(0, 0, end)) return;
    await lanes.advance(0, 0, end);
  }
}
