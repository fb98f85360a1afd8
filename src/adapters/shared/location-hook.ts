import type { ServerResponse } from 'node:http';
import { urlTextOf } from '../../core/input/values';
import { shortLived } from './v8';
import type { Visit } from './visit';

const HOOK = Symbol('param-encoder');

type Hooked = ServerResponse & { [HOOK]?: LocationHook };

/**
 * Rewrites the `Location` of one response. Every way of sending a header ends in `writeHead`, so that is wrapped.
 * An adapter calls `rewrite` earlier for its framework's own redirect, whose body repeats the URL.
 */
export class LocationHook {
  readonly #response: ServerResponse;
  #visit: Visit;
  /** The last URL let through, which is not rewritten and reported a second time. */
  #settled: string | undefined;
  /** For an adapter whose framework sets the header in a later call than `redirect`. */
  isRedirecting = false;

  /** Puts `visit` in charge of the response's redirect. Returns the hook if it is new, for the adapter to extend. */
  static attach(response: Hooked, visit: Visit): LocationHook | undefined {
    const existing = response[HOOK];
    if (existing) existing.#visit = visit;
    if (existing || !visit.mount.rewriteRedirects) return undefined;
    return (response[HOOK] = new LocationHook(response, visit));
  }

  private constructor(response: ServerResponse, visit: Visit) {
    this.#response = response;
    this.#visit = visit;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- applied to the response below
    const writeHead = response.writeHead as (...args: unknown[]) => ServerResponse;
    response.writeHead = shortLived((...args: unknown[]): ServerResponse => {
      if (isRedirect(args[0]) && !response.headersSent) this.#beforeWriteHead(args);
      return writeHead.apply(response, args);
    });
  }

  rewrite(url: string): string {
    if (url !== this.#settled) this.#settled = this.#visit.rewriteRedirect(url);
    return this.#settled;
  }

  /** Rewrites the header that is set on the response. */
  rewriteHeader(): void {
    const value = this.#response.getHeader('location');
    const rewritten = this.#rewriteValue(value);
    if (rewritten !== value) this.#response.setHeader('Location', rewritten as string | string[]);
  }

  /** `writeHead(status, message?, headers?)`. A `Location` among these headers replaces one that was set earlier. */
  #beforeWriteHead(args: unknown[]): void {
    const position = args[2] === undefined || args[2] === null ? 1 : 2;
    const rewritten = mapLocation(args[position], (value) => this.#rewriteValue(value));
    if (rewritten === undefined) this.rewriteHeader();
    else args[position] = rewritten;
  }

  #rewriteValue(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((each) => this.#rewriteValue(each));
    const url = urlTextOf(value);
    const rewritten = url && this.rewrite(url);
    return rewritten === url ? value : rewritten;
  }
}

export function isRedirect(status: unknown): boolean {
  const code = Number(status);
  return code >= 300 && code < 400;
}

/** A copy of headers (an object, a flat array or pairs) with `Location` mapped; `undefined` if there is none. */
function mapLocation(headers: unknown, map: (value: unknown) => unknown): unknown {
  if (typeof headers !== 'object' || headers === null) return undefined;
  let found = false;
  const mapValue = (name: unknown, value: unknown): unknown => {
    if (typeof name !== 'string' || name.toLowerCase() !== 'location') return value;
    found = true;
    return map(value);
  };
  const mapPair = (pair: unknown): unknown => (Array.isArray(pair) ? [pair[0], mapValue(pair[0], pair[1])] : pair);

  let copy: unknown;
  if (!Array.isArray(headers)) copy = Object.fromEntries(Object.entries(headers).map(mapPair) as [string, unknown][]);
  else if (Array.isArray(headers[0])) copy = headers.map(mapPair);
  else copy = headers.map((item: unknown, index) => (index % 2 === 1 ? mapValue(headers[index - 1], item) : item));
  return found ? copy : undefined;
}
