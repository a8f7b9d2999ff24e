import type { Database } from '@shardwalk/cli';
import { seededRandom } from './graphs.ts';

const INSERTED_AT_ONCE = 10_000;

type Row = Record<string, number | string>;

export async function insertRows(
  database: Database,
  dataset: string,
  count: number,
  rowOf: (id: number) => Row,
): Promise<void> {
  for (let start = 0; start < count; start += INSERTED_AT_ONCE) {
    const rows = Array.from({ length: Math.min(INSERTED_AT_ONCE, count - start) }, (_, offset) =>
      rowOf(start + offset),
    );
    await database.query(`UPSERT INTO ${dataset} $rows`, { language: 'gsql', parameters: { rows } });
  }
}

/** The graph Shop, a view of datasets. Orders have an index on their user, and none on their product. */
export async function loadShop(database: Database, users: number): Promise<void> {
  const random = seededRandom(7);
  const below = (bound: number): number => Math.floor(random() * bound);
  const products = users / 10;
  await database.query(
    `CREATE DATASET Users PRIMARY KEY id; CREATE DATASET Products PRIMARY KEY id;
     CREATE DATASET Orders PRIMARY KEY id; CREATE INDEX byUser ON Orders (user);
     CREATE DATASET Follows PRIMARY KEY user, followed;
     CREATE GRAPH Shop AS
       VERTEX (:User) PRIMARY KEY (id) AS Users,
       VERTEX (:Product) PRIMARY KEY (id) AS Products,
       EDGE (:User)-[:BOUGHT]->(:Product) SOURCE KEY (user) DESTINATION KEY (product) AS Orders,
       EDGE (:User)-[:FOLLOWS]->(:User) SOURCE KEY (user) DESTINATION KEY (followed) AS Follows`,
    { language: 'gsql' },
  );
  await insertRows(database, 'Users', users, (id) => ({
    id,
    name: `user ${id}`,
    city: `city ${below(200)}`,
    age: 18 + below(60),
  }));
  await insertRows(database, 'Products', products, (id) => ({
    id,
    category: `category ${below(50)}`,
    price: 1 + below(500),
  }));
  await insertRows(database, 'Orders', 5 * users, (id) => ({
    id,
    user: below(users),
    product: below(products),
    quantity: 1 + below(9),
  }));
  await insertRows(database, 'Follows', 4 * users, (id) => ({ user: id >> 2, followed: below(users) }));
  await database.query('ANALYZE GRAPH Shop', { language: 'gsql' });
}
