// Commits numbered rings of vertices until it is killed or a commit fails: endless-writer.mjs DIRECTORY FIRST_NUMBER
// It prints each number once that commit has been acknowledged.
import { open } from '../../dist/index.js';

const WRITERS = 4;
const RING = `g.addV('ring').property('n', n).property('padding', padding).as('a')
  .addV('ring').property('n', n).as('b').addV('ring').property('n', n).as('c')
  .addE('next').from('a').to('b').addE('next').from('b').to('c').addE('next').from('c').to('a')`;

console.log('opening');
const database = await open(process.argv[2]);
let next = Number(process.argv[3]);

async function write() {
  for (;;) {
    const n = next++;
    // Some records span many pages of the file, so that a kill can tear them.
    await database.query(RING, { parameters: { n, padding: 'x'.repeat(n % 8 === 0 ? 50_000 : 10) } });
    console.log(n);
  }
}

await Promise.all(Array.from({ length: WRITERS }, write)).catch((error) => {
  console.error(`${error.code}: ${error.message}`);
  process.exit(1);
});
