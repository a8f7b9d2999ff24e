import { afterAll, beforeAll, expect, test } from 'vitest';
import { startCluster, type TestCluster } from '../support/cluster.ts';
import { shardwalk } from '../support/command.ts';

let cluster: TestCluster;
beforeAll(async () => {
  cluster = await startCluster({ storage: 2, routers: 2 });
});
afterAll(() => cluster.stop());

const query = (router: number, text: string) =>
  shardwalk(['query', '--router', cluster.grpc(router), '--language', 'gsql', '--format', 'json', text]);

test('what one router defines and writes, another joins by every algorithm', async () => {
  await query(
    0,
    `CREATE DATASET Ns PRIMARY KEY n; CREATE INDEX byHalf ON Ns (half);
     INSERT INTO Ns FROM RANGE(1, 3000) n SELECT n, n DIV 2 AS half, n % 1000 AS tag;
     CREATE GRAPH Tree AS VERTEX (:N) PRIMARY KEY (n) AS Ns, EDGE (:N)-[:HAS]->(:N) SOURCE KEY (half) DESTINATION KEY (n) AS Ns`,
  );
  const children = (hint: string) =>
    `(FROM GRAPH Tree (a WHERE a.tag = 7)-/*+${hint}*/[]/*+${hint}*/->(b) SELECT VALUE b.n ORDER BY b.n)`;
  const { stdout, stderr } = await query(1, `[${['indexnl', 'hashjoin', 'hash-bcast'].map(children)}]`);
  expect(JSON.parse(stdout), stderr).toEqual([Array(3).fill([14, 15, 2014, 2015])]);
});

test('an error reaches the command with its line and column', async () => {
  const { code, stderr } = await query(0, 'SELECT 1;\nFROM Ns n SELECT n.n +');
  expect(code).not.toBe(0);
  expect(stderr).toMatch(/line 2, column 23/);
});
