// Differences between Node's HTTP/1 response, its HTTP/2 response, and the imitations of other runtimes.

import type * as Http from 'node:http';

type Response = Http.ServerResponse & { _implicitHeader?: unknown };

let http: typeof Http | undefined;

function nodeHttp(): typeof Http {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a server has loaded it; a script need not
  return (http ??= require('node:http') as typeof Http);
}

/** An HTTP/2 response warns if its status message is read, and keeps its status code in private state. */
export function isHttp1(response: Partial<Http.ServerResponse>): boolean {
  return response.req?.httpVersionMajor !== 2;
}

export function defaultStatusMessageOf(status: number): string {
  return nodeHttp().STATUS_CODES[status] ?? 'unknown';
}

export function isValidHeader(name: string, value: unknown): boolean {
  try {
    nodeHttp().validateHeaderName(name);
    nodeHttp().validateHeaderValue(name, value as string);
    return true;
  } catch {
    return false;
  }
}

/** Node's `end` calls `writeHead`. Nitro on Lambda and Deno 2.5 do not, and a wrapper of `end` might not. */
export function maySkipWriteHead(response: Response): boolean {
  const { OutgoingMessage, ServerResponse } = nodeHttp();
  const isNodes =
    response.end === OutgoingMessage.prototype.end &&
    response._implicitHeader === (ServerResponse.prototype as Response)._implicitHeader;
  return !isNodes && isHttp1(response);
}

/** Whether another middleware is delaying the `end` of a Node response, for example to save a session first. */
export function isEndDelayed(response: Response): boolean {
  const { end } = Object.getPrototypeOf(response) as Response;
  return !response.headersSent && Boolean(response.socket) && end === nodeHttp().OutgoingMessage.prototype.end;
}

/** Whether the response has ended, or its client has left. HTTP/2 shows the latter only on its stream. */
export function isClosed(response: Http.ServerResponse & { stream?: { destroyed: boolean } }): boolean {
  return response.writableEnded || response.destroyed || response.stream?.destroyed === true;
}
