import { byteSize, integer, setting, text } from './declaration.ts';

const MIB = 1024 * 1024;

export const storageSettings = {
  'storage.page-cache-size': setting(
    byteSize,
    256 * MIB,
    'process',
    "A storage node's page cache. 0 turns it off. The default shrinks to an eighth of a small heap.",
  ),
  'storage.reply-size': setting(
    byteSize,
    8 * MIB,
    'process',
    'Past this size, a storage node cuts its reply short and the router asks for the rest.',
  ),
  'storage.snapshot-retention-ms': setting(
    integer(0),
    10_000,
    'process',
    'How long a storage node keeps a replaced log position readable without a lease.',
  ),
  'storage.flush-interval-ms': setting(
    integer(10),
    30_000,
    'process',
    'How often a storage node makes its writes durable, which lets the log be trimmed.',
  ),
  'storage.copy-rate': setting(
    byteSize,
    64 * MIB,
    'process',
    'The most bytes a second that a storage node copies from its peers. 0 means no limit.',
  ),
  'storage.secret': setting(
    text,
    '',
    'process',
    'The credential that routers and storage nodes present to storage nodes.',
  ),
  'storage.secret-file': setting(text, '', 'process', 'A file that holds the secret, in place of `storage.secret`.'),
  'storage.tls.ca-file': setting(
    text,
    '',
    'process',
    "Turns on mutual TLS to and between storage nodes, and trusts this authority's certificates.",
  ),
  'storage.tls.cert-file': setting(text, '', 'process', 'The certificate that this router or node shows the others.'),
  'storage.tls.key-file': setting(text, '', 'process', 'The private key of `storage.tls.cert-file`.'),
};
