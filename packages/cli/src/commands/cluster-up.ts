import { LocalCluster } from '../cluster/local-cluster.ts';
import { defineCommand, interrupted } from '../frame/command.ts';

const MAX_PROCESSES = 64;
/** NATS says much, and warns all through a start or a stop. Its errors are worth passing on. */
const NATS_ERROR = /\[(ERR|FTL)\](?! Error trying to connect to route)/;

export default defineCommand({
  usage: '--data DIR [--storage N] [--routers N] [--replicas N]',
  details:
    'Runs NATS servers, storage nodes and routers on free loopback ports until interrupted. Run it again on the same directory to carry on with the same graph. A process that dies is reported, and not restarted.',
  options: {
    data: { value: 'DIR', required: true, help: "The directory for every process's data, made on first use" },
    storage: { value: 'N', integer: { min: 1, max: MAX_PROCESSES }, help: 'Storage nodes (as last time, or 3)' },
    routers: { value: 'N', integer: { min: 1, max: MAX_PROCESSES }, help: 'Routers (as last time, or 1)' },
    replicas: { value: 'N', integer: { min: 1, max: 9 }, help: 'Copies of each partition (3, or one on each node)' },
    'nats-servers': { value: 'N', choices: ['1', '3'], help: 'NATS servers (3, or 1 with a single replica)' },
  },
  examples: ['shardwalk cluster up --data ./cluster --storage 3 --routers 2'],
  async run({ options, settings, overrides, output, signal }) {
    const cluster = await LocalCluster.start({
      directory: options.data,
      storage: options.storage,
      routers: options.routers,
      replicas:
        options.replicas ?? (settings.isGiven('cluster.replicas') ? settings.get('cluster.replicas') : undefined),
      natsServers: options['nats-servers'] && Number(options['nats-servers']),
      program: [process.execPath, ...process.execArgv, process.argv[1]],
      settings: { 'logging.level': 'warn', ...overrides },
      signal,
      report: (message) => output.note(message),
      onLine: (name, line) => {
        if (!name.startsWith('nats') || NATS_ERROR.test(line)) output.note(`${name}: ${line}`);
      },
      onCrash: ({ plan, pid }, how) => output.note(`${plan.name} (process ${pid}) ${how}.`),
    });
    // Its children may all die, and then nothing else would keep this process waiting.
    const keepAlive = setInterval(() => {}, 2 ** 30);
    try {
      const addresses = cluster.addresses();
      // Scripts wait for this line, so it is JSON whatever the format.
      await output.write(`${JSON.stringify(addresses)}\n`);
      if (output.format === 'text') {
        output.note(`The cluster is ready, with NATS at ${cluster.nats.urls}. Stop it with Ctrl-C, or try:`);
        output.note(`  shardwalk query --router ${addresses.routers[0].grpc} 'g.V().count()'`);
      }
      await interrupted(signal);
    } finally {
      clearInterval(keepAlive);
      await cluster.stop();
    }
  },
});
