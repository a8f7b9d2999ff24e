import { integer, oneOf, setting, text } from './declaration.ts';

export const natsSettings = {
  'nats.servers': setting(text, '', 'process', 'The NATS servers that hold the commit log, as `host:port,host:port`.'),
  'nats.namespace': setting(text, 'shardwalk', 'process', 'Tells apart graphs that share NATS servers.'),
  'nats.replicas': setting(
    oneOf('auto', '1', '3', '5'),
    'auto',
    'process',
    'Copies of the commit log, when it is first made. `auto` is 3 on a NATS cluster and 1 on a lone server.',
  ),
  'nats.timeout-ms': setting(
    integer(100, 2 ** 31 - 1),
    60_000,
    'process',
    'How long to keep trying NATS at start-up, and for work that has no deadline of its own.',
  ),
  'nats.user': setting(text, '', 'process', 'The NATS user name.'),
  'nats.password': setting(text, '', 'process', "The NATS user's password."),
  'nats.password-file': setting(text, '', 'process', 'A file that holds the password, in place of `nats.password`.'),
  'nats.tls.ca-file': setting(text, '', 'process', "Requires TLS to NATS, and trusts this authority's certificates."),
  'nats.tls.cert-file': setting(text, '', 'process', 'The certificate to show NATS servers that verify clients.'),
  'nats.tls.key-file': setting(text, '', 'process', 'The private key of `nats.tls.cert-file`.'),
};
