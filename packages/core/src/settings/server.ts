import { flag, integer, oneOf, setting, text } from './declaration.ts';

export const securitySettings = {
  'security.users-file': setting(text, '', 'process', 'The file of users and roles that `shardwalk user add` writes.'),
  'security.admin-password': setting(
    text,
    '',
    'process',
    'Adds the user `admin`, with this password. Give it in the environment or a file, not as a flag.',
  ),
  'security.insecure': setting(flag, false, 'process', 'Allow listening beyond loopback without credentials.'),
  'security.tls.cert': setting(text, '', 'process', "The PEM certificate chain for a router's client endpoints."),
  'security.tls.key': setting(text, '', 'process', 'The PEM private key of that certificate.'),
  'security.allowed-hosts': setting(
    text,
    '',
    'process',
    'Host names by which HTTP clients may reach a router, separated by commas, beside its own and IP addresses. `*` allows any.',
  ),
  'security.allowed-origins': setting(
    text,
    '',
    'process',
    'Origins of other web pages that may call a router, such as `https://app.example`, separated by commas.',
  ),
};

export const monitoringSettings = {
  'logging.level': setting(
    oneOf('debug', 'info', 'warn', 'error', 'silent'),
    'info',
    'process',
    'What a server logs. `debug` adds every query.',
  ),
  'logging.slow-query-ms': setting(integer(0), 1000, 'process', 'Queries that take this long are logged. 0 logs all.'),
  'server.shutdown-grace-ms': setting(
    integer(0, 2 ** 31 - 1),
    10_000,
    'process',
    'How long running queries may go on once a router has been told to stop.',
  ),
};
