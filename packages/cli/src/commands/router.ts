import { connectNats } from '@shardwalk/log';
import { connectStorage } from '@shardwalk/protocol';
import { defineCommand } from '../frame/command.ts';
import { openRouter } from '../wiring/router.ts';
import { serveRouter, servingOptions } from '../wiring/serving.ts';

export default defineCommand({
  usage: '--nats URLS',
  details: 'A router keeps no data. It finds the storage nodes through NATS, and prints its addresses when it is ready.',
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
    return serveRouter({ ...invocation, settings }, async (parts, options, ownAddress) => {
      const { log, presence } = parts.add(await connectNats(options.settings, options.signal));
      return openRouter(parts, {
        ...options,
        log,
        storage: {
          presence,
          get address() {
            return ownAddress();
          },
          connect: (node) => connectStorage(node.address, options.settings),
        },
      });
    });
  },
});
