import { operation } from './api.ts';
import { badge, ClusterPage, type ClusterStatus } from './cluster-page.ts';
import { counted } from './data.ts';
import { failure, html, show, Tabs } from './dom.ts';
import { QueryPage } from './query-page.ts';
import { SchemaPage } from './schema-page.ts';

const POLL_MS = 2000;

const pages = { Query: new QueryPage(), Schema: new SchemaPage(), Cluster: new ClusterPage() };
const names = Object.keys(pages) as (keyof typeof pages)[];
const tabs = new Tabs(names, 'Query', (chosen) => {
  for (const name of names) pages[name].element.hidden = name !== chosen;
  history.replaceState(null, '', `#${chosen.toLowerCase()}`);
  pages[chosen].refresh().catch((error) => pages[chosen].element.prepend(failure(error)));
});
const health = html('span', { class: 'health' });

async function watchCluster(): Promise<void> {
  try {
    if (document.hidden) return;
    const status = await operation<ClusterStatus>('cluster.status');
    pages.Cluster.update(status);
    show(health, counted(status.storage.length, 'storage node'), badge(status.health));
  } catch {
    show(health, badge('unreachable'));
  } finally {
    setTimeout(watchCluster, POLL_MS);
  }
}

show(
  document.body,
  html('header', {}, html('img', { src: 'logo.svg', alt: '' }), html('h1', {}, 'Shardwalk'), tabs.element, health),
  ...names.map((name) => pages[name].element),
);
tabs.choose(names.find((name) => location.hash === `#${name.toLowerCase()}`) ?? 'Query');
await watchCluster();
