import { randomInt } from 'node:crypto';

/** The vertices that a transaction puts in one partition before it moves on, so that a huge one spreads. */
export const TRANSACTION_RUN_LENGTH = 256;
const CROWDED_SHARE = 1.1;

/** How many vertices this router has put in each partition. Routers that each keep their own even keep the whole even. */
export class PartitionLoads {
  private readonly counts: Float64Array;
  private total = 0;
  /** Where the search for the lightest starts. Random, so that short-lived processes do not all pick one partition. */
  private turn: number;

  constructor(readonly partitionCount: number) {
    this.counts = new Float64Array(partitionCount);
    this.turn = randomInt(partitionCount);
  }

  add(partition: number): void {
    this.counts[partition]++;
    this.total++;
  }

  lightest(): number {
    let lightest = this.turn;
    for (let step = 1; step < this.partitionCount; step++) {
      const partition = (this.turn + step) % this.partitionCount;
      if (this.counts[partition] < this.counts[lightest]) lightest = partition;
    }
    this.turn = (lightest + 1) % this.partitionCount;
    return lightest;
  }

  isCrowded(partition: number): boolean {
    return this.counts[partition] > (CROWDED_SHARE * this.total) / this.partitionCount + TRANSACTION_RUN_LENGTH;
  }
}
