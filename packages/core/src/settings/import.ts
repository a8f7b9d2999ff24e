import { byteSize, setting, text } from './declaration.ts';

export const importSettings = {
  'import.memory': setting(
    byteSize,
    192 * 2 ** 20,
    'process',
    'About how much memory an import uses to sort. What does not fit goes to a scratch file.',
  ),
  'import.scratch-directory': setting(
    text,
    '',
    'process',
    "Where an import keeps its scratch file. The default is the system's temporary directory.",
  ),
  'io.directory': setting(
    text,
    '',
    'process',
    "The only directory whose files Gremlin's `io()` step may read and write. Without it, the step is refused.",
  ),
};
