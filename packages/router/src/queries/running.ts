import { type Bytecode, hasErrorCode, type Language, ShardwalkError } from '@shardwalk/core';
import { type Caller, hasRole } from '../security/caller.ts';

const MAX_SHOWN_CHARACTERS = 2000;

export type RequestKind = Language | 'operation';

export interface RunningRequestReport {
  readonly id: number;
  readonly user: string;
  readonly kind: RequestKind;
  readonly elapsedMs: number;
  readonly text: string;
}

/** One query or operation from its admission to its end. It owns the signal that stops the work. */
export class RunningRequest {
  readonly startedAtMs = performance.now();
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  /** Frees what the request holds if it is stopped while it waits for its caller, who may never come back. */
  onAbort: (() => void) | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    readonly id: number,
    readonly caller: Caller,
    readonly kind: RequestKind,
    private readonly query: string | Bytecode,
    private readonly callerSignal: AbortSignal | undefined,
    private readonly onEnd: (request: RunningRequest) => void,
  ) {
    if (callerSignal?.aborted) this.handleEvent();
    else callerSignal?.addEventListener('abort', this);
  }

  get elapsedMs(): number {
    return performance.now() - this.startedAtMs;
  }

  /** Bytecode shows only its steps' names. */
  get text(): string {
    const { query } = this;
    const text = typeof query === 'string' ? query : `g.${query.steps.map((step) => `${step.name}(…)`).join('.')}`;
    return text.length > MAX_SHOWN_CHARACTERS ? `${text.slice(0, MAX_SHOWN_CHARACTERS)}…` : text;
  }

  /** Called by the caller's signal. */
  handleEvent(): void {
    const reason: unknown = this.callerSignal?.reason;
    if (reason instanceof ShardwalkError) this.abort(reason);
    else this.abort(new ShardwalkError('CANCELLED', 'The request was cancelled.'));
  }

  /** 0 means no limit. `obstacle` says what, other than the query itself, is holding requests up. */
  limitTime(timeoutMs: number, obstacle: () => string | undefined): void {
    clearTimeout(this.timer);
    if (timeoutMs <= 0) return;
    const expire = () => {
      const advice = obstacle() ?? "Raise its deadline, or the setting 'query.timeout-ms'.";
      this.abort(new ShardwalkError('TIMEOUT', `The query ran past its limit of ${timeoutMs} ms. ${advice}`));
    };
    this.timer = setTimeout(expire, Math.min(timeoutMs, 2 ** 31 - 1));
  }

  abort(reason: ShardwalkError): void {
    this.controller.abort(reason);
    this.onAbort?.();
  }

  /** Work that is stopped fails in many ways, and the reason for stopping it says more than any of them. */
  explain(error: ShardwalkError): ShardwalkError {
    return this.signal.aborted && !hasErrorCode(error, 'COMMIT_UNKNOWN') ? this.signal.reason : error;
  }

  end(): void {
    clearTimeout(this.timer);
    this.callerSignal?.removeEventListener('abort', this);
    this.onEnd(this);
  }
}

/** Admits, lists and cancels the requests of one router. */
export class RunningRequests {
  private readonly requests = new Map<number, RunningRequest>();
  private lastId = 0;
  private refusing = false;
  private onIdle: (() => void) | undefined;

  constructor(private readonly maxRequests: number) {}

  get size(): number {
    return this.requests.size;
  }

  get accepting(): boolean {
    return !this.refusing;
  }

  requireAccepting(): void {
    if (this.refusing) throw new ShardwalkError('UNAVAILABLE', 'The router is shutting down, or has been closed.');
  }

  start(caller: Caller, kind: RequestKind, query: string | Bytecode, signal: AbortSignal | undefined): RunningRequest {
    this.requireAccepting();
    // A full router must still let its operator see and cancel what fills it.
    const most = kind === 'operation' ? this.maxRequests + 16 : this.maxRequests;
    if (this.requests.size >= most) {
      throw new ShardwalkError(
        'LIMIT',
        `The router already runs ${this.maxRequests} queries, the most that 'limits.concurrent-queries' allows.`,
      );
    }
    const request = new RunningRequest(++this.lastId, caller, kind, query, signal, this.remove);
    this.requests.set(request.id, request);
    return request;
  }

  /** An admin sees every request, and others their own. */
  list(caller: Caller): RunningRequestReport[] {
    return this.visibleTo(caller)
      .filter(({ kind, text }) => kind !== 'operation' || text !== 'queries.list')
      .map(({ id, caller, kind, elapsedMs, text }) => ({
        id,
        user: caller.name,
        kind,
        elapsedMs: Math.round(elapsedMs),
        text,
      }));
  }

  cancel(id: number, caller: Caller): void {
    const request = this.visibleTo(caller).find((candidate) => candidate.id === id);
    if (request === undefined) throw new ShardwalkError('NOT_FOUND', `No query with the id ${id} is running.`);
    request.abort(new ShardwalkError('CANCELLED', `The query was cancelled by '${caller.name}'.`));
  }

  /** Refuses new requests, gives the running ones `graceMs` to end, and then stops them. */
  async drain(graceMs: number): Promise<void> {
    this.refusing = true;
    await this.idle(graceMs);
    for (const request of this.requests.values()) {
      request.abort(new ShardwalkError('UNAVAILABLE', 'The router shut down before the request had ended.'));
    }
    await this.idle(2000);
  }

  private async idle(mostMs: number): Promise<void> {
    if (this.requests.size === 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.onIdle = resolve;
      timer = setTimeout(resolve, mostMs);
    });
    clearTimeout(timer);
  }

  private visibleTo(caller: Caller): RunningRequest[] {
    return [...this.requests.values()].filter(
      (request) => hasRole(caller, 'admin') || request.caller.name === caller.name,
    );
  }

  private readonly remove = (request: RunningRequest): void => {
    this.requests.delete(request.id);
    if (this.requests.size === 0) this.onIdle?.();
  };
}
