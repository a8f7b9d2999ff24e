import { readFileSync } from 'node:fs';

function procFile(pid: number | undefined, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

function statusMiB(pid: number | undefined, field: string): number {
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(procFile(pid, 'status'))?.[1]) / 1024;
}

/** The most that a running process has held. NaN where there is no /proc. */
export function peakMemoryMiB(pid: number | undefined): number {
  return statusMiB(pid, 'VmHWM');
}

export function residentMemoryMiB(pid: number | undefined): number {
  return statusMiB(pid, 'VmRSS');
}

const TICK_MS = 10;

/** The processor time that a running process has used, in all its threads. NaN where there is no /proc. */
export function cpuTimeMs(pid: number | undefined): number {
  const [userTicks, systemTicks] = procFile(pid, 'stat').split(') ')[1]?.split(' ').slice(11) ?? [];
  return (Number(userTicks) + Number(systemTicks)) * TICK_MS;
}
