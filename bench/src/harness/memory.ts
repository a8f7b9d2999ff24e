import { readFileSync } from 'node:fs';

function statusMiB(pid: number | undefined, field: string): number {
  try {
    const kibibytes = new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    return Number(kibibytes) / 1024;
  } catch {
    return Number.NaN;
  }
}

/** The most that a running process has held. NaN where there is no /proc. */
export function peakMemoryMiB(pid: number | undefined): number {
  return statusMiB(pid, 'VmHWM');
}

export function residentMemoryMiB(pid: number | undefined): number {
  return statusMiB(pid, 'VmRSS');
}
