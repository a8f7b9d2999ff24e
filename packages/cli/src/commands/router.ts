import { defineCommand } from '../frame/command.ts';
import { openClusterRouter } from '../wiring/clustered.ts';
import { serveRouter, servingOptions } from '../wiring/serving.ts';

export default defineCommand({
  usage: '--nats URLS',
  details:
    'A router keeps no data. It finds the storage nodes through NATS, and prints its addresses when it is ready.',
  options: {
    nats: { value: 'URLS', help: "The NATS servers, separated by commas; the same as the setting 'nats.servers'" },
    ...servingOptions,
  },
  examples: [
    'shardwalk router --nats nats://127.0.0.1:4222',
    'shardwalk router --config cluster.yaml --listen 0.0.0.0:8180 --set security.users-file=users.json',
  ],
  run(invocation) {
    const { nats } = invocation.options;
    const settings = invocation.settings.with(nats === undefined ? {} : { 'nats.servers': nats });
    return serveRouter({ ...invocation, settings }, openClusterRouter);
  },
});
