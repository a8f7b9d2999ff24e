import { defineCommand } from '../frame/command.ts';
import { openEmbeddedRouter } from '../wiring/embedded.ts';
import { serveRouter, servingOptions } from '../wiring/serving.ts';

export default defineCommand({
  usage: '--data DIR',
  details: 'Prints its addresses when it is ready, and runs until it is interrupted.',
  options: { data: { value: 'DIR', required: true, help: 'The directory, made on first use' }, ...servingOptions },
  examples: [
    'shardwalk serve --data ./graph',
    'shardwalk serve --data ./graph --listen 0.0.0.0:8180 --set security.users-file=users.json',
  ],
  run: (invocation) =>
    serveRouter(invocation, (parts, options) => openEmbeddedRouter(parts, invocation.options.data, options)),
});
