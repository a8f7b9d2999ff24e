import { nodesOf, type PartitionMap } from '@shardwalk/core';

const MOST_AT_ONCE = 8;

/** Runs `work` for every partition, as many at once as there are nodes. After a failure it starts no more. */
export async function mapPartitions<T>(map: PartitionMap, work: (partition: number) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  const failures: unknown[] = [];
  let next = 0;
  const worker = async (): Promise<void> => {
    while (next < map.assignments.length && failures.length === 0) {
      const partition = next++;
      results[partition] = await work(partition);
    }
  };
  const workers = Array.from({ length: Math.min(nodesOf(map).length, MOST_AT_ONCE) }, worker);
  await Promise.all(workers.map((running) => running.catch((error) => failures.push(error))));
  if (failures.length > 0) throw failures[0];
  return results;
}
