import { type Json, parseExactly } from './data.ts';
import { askForCredentials } from './login.ts';

export type Language = 'gremlin' | 'gsql';

export interface Answer {
  readonly results: Json[];
  readonly truncated: boolean;
  readonly warnings: string[];
  readonly stats: Record<'storageRounds' | 'pagesRead' | 'cacheHits' | 'nodesTouched' | 'elapsedMs', number>;
}

export interface Vocabulary {
  readonly vertexLabels: string[];
  readonly edgeLabels: string[];
  readonly propertyKeys: string[];
}

export class ApiError extends Error {
  constructor(
    message: string,
    readonly position?: { readonly line: number; readonly column: number },
  ) {
    super(message);
  }
}

/** Kept only in memory, so that it goes with the page. */
let authorization: string | undefined;
let asking: Promise<string> | undefined;

async function post<Result>(path: string, input: object, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    const sent = authorization;
    const headers = {
      'content-type': 'application/json',
      'x-requested-with': 'console',
      ...(sent && { authorization: sent }),
    };
    const response = await fetch(`../api/${path}`, {
      method: 'POST',
      headers,
      body: JSON.stringify(input),
      signal,
    }).catch(() => {
      throw new ApiError(signal?.aborted ? 'The query was cancelled.' : 'The router does not answer.');
    });
    const body = parseExactly(await response.text());
    if (response.ok) return body as Result;
    const { error } = body as { error: Pick<ApiError, 'message' | 'position'> };
    if (response.status !== 401) throw new ApiError(error.message, error.position);
    if (sent !== authorization) continue;
    asking ??= askForCredentials(sent && error.message);
    authorization = await asking;
    asking = undefined;
  }
}

export function query(
  text: string,
  options: { language?: Language; parameters?: Record<string, Json>; limit?: number; readOnly?: boolean },
  signal?: AbortSignal,
): Promise<Answer> {
  return post('query', { query: text, ...options }, signal);
}

export function operation<Result>(name: string, input: object = {}): Promise<Result> {
  return post(`operations/${name}`, input);
}
