import type { Settings } from '@shardwalk/core';
import { type Logger, pino } from 'pino';

export type { Logger };

/** Writes one JSON object a line to standard error. */
export function createLogger(component: 'router' | 'storage', settings: Settings): Logger {
  return pino(
    {
      level: settings.get('logging.level'),
      base: { component, pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    process.stderr,
  );
}
