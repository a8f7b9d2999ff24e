import type { Heartbeat, Presence } from './presence.ts';

export const HEARTBEAT_INTERVAL_MS = 500;

/** Presence among the parts of one process. */
export class LocalPresence implements Presence {
  private readonly heard = new Map<string, { heartbeat: Heartbeat; atMs: number }>();
  private readonly listeners = new Set<(heartbeat: Heartbeat) => void>();
  private readonly announcers = new Map<() => void, NodeJS.Timeout>();

  constructor(private readonly intervalMs = HEARTBEAT_INTERVAL_MS) {}

  announce(current: () => Heartbeat): { beat(): void; stop(): void } {
    const beat = (): void => {
      if (this.announcers.has(beat)) this.send(current());
    };
    this.announcers.set(beat, setInterval(beat, this.intervalMs).unref());
    beat();
    return {
      beat,
      stop: () => {
        clearInterval(this.announcers.get(beat));
        this.announcers.delete(beat);
      },
    };
  }

  members(): readonly (Heartbeat & { readonly silentForMs: number })[] {
    const nowMs = performance.now();
    return Array.from(this.heard.values(), ({ heartbeat, atMs }) => ({ ...heartbeat, silentForMs: nowMs - atMs }));
  }

  onHeartbeat(listener: (heartbeat: Heartbeat) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Stops every announcement. */
  close(): void {
    for (const timer of this.announcers.values()) clearInterval(timer);
    this.announcers.clear();
  }

  protected send(heartbeat: Heartbeat): void {
    this.hear(heartbeat);
  }

  protected hear(heartbeat: Heartbeat): void {
    this.heard.set(`${heartbeat.role}/${heartbeat.id}`, { heartbeat, atMs: performance.now() });
    for (const listener of this.listeners) listener(heartbeat);
  }

  protected beatAll(): void {
    for (const beat of this.announcers.keys()) beat();
  }
}
