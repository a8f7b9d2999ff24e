import {
  type handleUnaryCall,
  Metadata,
  type ServerDuplexStream,
  ServerInterceptingCall,
  type ServerInterceptor,
  type ServerWritableStream,
  type UntypedServiceImplementation,
} from '@grpc/grpc-js';
import { ShardwalkError, toShardwalkError } from '@shardwalk/core';
import { apiStatusOf, decodeQuery, encodeFailure, ROUTER_SERVICE } from '@shardwalk/protocol';
import type { RouterHandlers } from '@shardwalk/protocol/generated/shardwalk/v1/Router';
import { parseOperationInput } from '../admin/run-operation.ts';
import type { Router } from '../router.ts';
import type { Authenticator } from '../security/authenticator.ts';
import type { Caller } from '../security/caller.ts';
import { authorizationOf, drained, type StreamingCall, signalOf } from './calls.ts';
import { sendResponses } from './responses.ts';

type SequenceCall = ServerDuplexStream<Buffer, Buffer>;
type AdministerCall = Parameters<RouterHandlers['Administer']>[0];

/** The handlers of proto/shardwalk/v1/router.proto. */
export class RouterService {
  private readonly idleSequences = new Set<SequenceCall>();

  constructor(
    private readonly router: Router,
    private readonly authenticator: Authenticator,
  ) {}

  handlers(): UntypedServiceImplementation {
    const { router } = this;
    const transactions: Pick<RouterHandlers, 'Begin' | 'Commit' | 'Rollback'> = {
      Begin: this.unary(async ({ settings, readOnly, token }, caller) => ({
        transaction: await router.begin({ caller, settings, readOnly, token: token || undefined }),
      })),
      Commit: this.unary(async ({ transaction, token }, caller) => {
        await router.commit({ caller, transaction, token: token || undefined });
        return {};
      }),
      Rollback: this.unary(async ({ transaction }, caller) => {
        router.rollback({ caller, transaction });
        return {};
      }),
    };
    return {
      ...transactions,
      Query: this.streaming(this.query),
      QuerySequence: this.streaming(this.querySequence),
      Administer: this.streaming(this.administer),
    };
  }

  /** Refuses a call without credentials before its request is read, so that strangers cannot fill the memory. */
  readonly guard: ServerInterceptor = ({ path }, call) =>
    new ServerInterceptingCall(call, {
      start: (listen) =>
        listen({
          onReceiveMetadata: (metadata, proceed) => {
            if (!path.startsWith(`/${ROUTER_SERVICE}/`)) return proceed(metadata);
            this.callerOf(metadata).then(
              () => proceed(metadata),
              (error) => call.sendStatus(apiStatusOf(error)),
            );
          },
        }),
    });

  /** Busy sequences end by themselves once the router refuses new queries. */
  endIdleSequences(): void {
    for (const call of this.idleSequences) call.end();
    this.idleSequences.clear();
  }

  private callerOf(metadata: Metadata): Promise<Caller> {
    return this.authenticator.fromHeader(authorizationOf(metadata));
  }

  private unary<Request, Response>(
    handle: (request: Request, caller: Caller) => Promise<Response>,
  ): handleUnaryCall<Request, Response> {
    return (call, respond) => {
      this.callerOf(call.metadata)
        .then((caller) => handle(call.request, caller))
        .then(
          (response) => respond(null, response),
          (error) => respond(apiStatusOf(error)),
        );
    };
  }

  private streaming<Call extends StreamingCall>(
    handle: (call: Call, caller: Caller, signal: AbortSignal) => Promise<void>,
  ) {
    return async (call: Call): Promise<void> => {
      try {
        await handle.call(this, call, await this.callerOf(call.metadata), signalOf(call));
        call.end();
      } catch (error) {
        call.emit('error', apiStatusOf(error));
      }
    };
  }

  private query(call: ServerWritableStream<Buffer, Buffer>, caller: Caller, signal: AbortSignal): Promise<void> {
    const message = decodeQuery(call.request);
    const remainingMs = Math.max(1, Number(call.getDeadline()) - Date.now());
    const timeoutMs = message.timeoutMs ?? (Number.isFinite(remainingMs) ? remainingMs : undefined);
    return sendResponses(call, this.router.query({ ...message, timeoutMs, caller, signal }));
  }

  private async querySequence(call: SequenceCall, first: Caller, signal: AbortSignal): Promise<void> {
    this.router.running.requireAccepting();
    // Tells the client that it has reached a router, before it sends anything that might be lost.
    call.sendMetadata(new Metadata());
    this.idleSequences.add(call);
    try {
      for await (const request of call.iterator({ destroyOnReturn: false })) {
        if (!this.idleSequences.delete(call) || !this.router.running.accepting) return;
        try {
          // The user may have been removed or demoted since the stream began.
          const caller = this.authenticator.required ? await this.callerOf(call.metadata) : first;
          await sendResponses(call, this.router.query({ caller, signal, ...decodeQuery(request) }));
        } catch (error) {
          call.write(encodeFailure(toShardwalkError(error)));
        }
        if (call.writableNeedDrain) await drained(call, signal);
        if (!this.router.running.accepting) return;
        this.idleSequences.add(call);
      }
    } finally {
      this.idleSequences.delete(call);
    }
  }

  private async administer(call: AdministerCall, caller: Caller, signal: AbortSignal): Promise<void> {
    const requests = call.iterator({ destroyOnReturn: false });
    const start = (await requests.next()).value?.start;
    if (!start) throw new ShardwalkError('INVALID', "The first request must be the operation's start.");
    async function* upload(): AsyncIterable<Uint8Array> {
      for await (const request of requests) if (request.upload) yield request.upload;
      // A broken upload must never pass for a whole one.
      signal.throwIfAborted();
    }
    const result = await this.router.administer({
      caller,
      name: start.name,
      input: parseOperationInput(start.inputJson),
      settings: start.settings,
      signal,
      upload: upload(),
      async download(chunk) {
        call.write({ download: chunk });
        await drained(call, signal);
      },
      progress: (progress) => call.writableNeedDrain || call.write({ progress }),
    });
    call.write({ resultJson: JSON.stringify(result ?? null) });
  }
}
