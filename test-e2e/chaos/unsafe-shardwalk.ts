// The `shardwalk` command, but with routers that skip what CHAOS_UNSAFE names. The product has no such switch.
import router from '../../packages/cli/src/commands/router.ts';
import { openClusterRouter } from '../../packages/cli/src/wiring/clustered.ts';
import { serveRouter } from '../../packages/cli/src/wiring/serving.ts';

const unsafe = { [process.env.CHAOS_UNSAFE ?? '']: true };

router.run = (invocation) => {
  const settings = invocation.settings.with({ 'nats.servers': invocation.options.nats });
  return serveRouter(
    { ...invocation, settings } as unknown as Parameters<typeof serveRouter>[0],
    (parts, options, address) => openClusterRouter(parts, { ...options, unsafe }, address),
  );
};

await import('../../packages/cli/src/shardwalk.ts');
