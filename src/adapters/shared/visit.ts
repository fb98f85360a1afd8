import { invalidOption } from '../../core/errors';
import type { Callback } from '../../core/input/options';
import type { Destination } from '../../core/links/destinations';
import { leadsUnder, OWN_ORIGIN } from '../../core/links/prefix';
import type { Requester } from '../../core/links/site';
import type { Policy } from '../../core/params/policy';
import type { Change } from '../../core/params/types';
import { browserUrl } from '../../core/uri/browser';
import { isLocalUrl } from '../../core/uri/local';
import { outlineOf } from '../../core/uri/split';
import type { Mount } from './mount';
import { originOf, pathOf } from './request-uri';

/** Far more than a handler makes before it redirects. It bounds the memory of a response that streams for hours. */
const MOST_MOVED_LINKS = 10_000;

/** What the callbacks get: `req`, or Koa's `ctx`. */
export interface Request {
  readonly url?: string | undefined;
  readonly originalUrl?: string | undefined;
}

/** One request under one mount. It hands the request to the user's callbacks, and contains their failures. */
export class Visit implements Requester {
  readonly mount: Mount;
  private readonly request: Request;
  /** A redirect to a link that `transformUrl` has moved keeps the rules that it was made under, whatever its query. */
  private movedLinks: Map<string, Destination> | undefined = undefined;

  constructor(mount: Mount, request: Request) {
    this.mount = mount;
    this.request = request;
  }

  /** The request target as it came, before any router took its part. */
  get target(): string {
    return this.request.originalUrl ?? this.request.url ?? '';
  }

  get query(): string {
    return outlineOf(this.request.url ?? '').query ?? '';
  }

  get policy(): Policy {
    return this.mount.home.policy;
  }

  /** What precedes the app's paths in an absolute URL. */
  root(): string {
    return this.mount.publicUrl ?? this.origin();
  }

  rememberMoved(link: string, destination: Destination): void {
    if (!this.movedLinks || this.movedLinks.size === MOST_MOVED_LINKS) this.movedLinks = new Map();
    this.movedLinks.set(outlineOf(link).beforeQuery, destination);
  }

  /** Whose rules apply to a redirect; `undefined` if `rewriteRedirects` leaves it. */
  destinationOf(url: string): Destination | undefined {
    const { rewriteRedirects, destinations, home } = this.mount;
    if (typeof rewriteRedirects === 'function' ? !this.isChosenBy(rewriteRedirects, url) : !rewriteRedirects) {
      return undefined;
    }
    const destination = this.movedLinks?.get(outlineOf(url).beforeQuery) ?? destinations.find(url);
    if (destination) return destination;
    return rewriteRedirects === 'known' ? this.knownDestinationOf(url) : home;
  }

  deliver(callback: Callback, value: unknown): unknown {
    const result = callback(value, this.request);
    // Nobody awaits a callback, and an unhandled rejection would end the process.
    if (isThenable(result)) result.then(undefined, (error: unknown) => this.fail(error));
    return result;
  }

  /** For a listener that must not break the response. */
  deliverSafely(listener: Callback, value: unknown): void {
    try {
      this.deliver(listener, value);
    } catch (error) {
      this.fail(error);
    }
  }

  tellSafely(changes: readonly Change[], { policy }: Destination): void {
    this.mount.tell(changes, policy, (listener, change) => this.deliverSafely(listener, change));
  }

  fail(error: unknown): void {
    try {
      const { onError } = this.mount;
      const result = onError(error, this.request);
      if (isThenable(result)) result.then(undefined, () => undefined);
    } catch {
      // The last resort has failed, and the response must still go out.
    }
  }

  private origin(): string {
    return originOf(this.mount.framework.arrivalOf(this.request));
  }

  private isChosenBy(predicate: Callback, url: string): boolean {
    const answer = this.deliver(predicate, url);
    if (isThenable(answer)) throw invalidOption('"rewriteRedirects" must return true or false, not a promise');
    return Boolean(answer);
  }

  /** Follows a URL as the browser that sent this request would, so a page of this site is known by any spelling. */
  private knownDestinationOf(url: string): Destination | undefined {
    const { publicUrl, destinations, home } = this.mount;
    if (isLocalUrl(url)) {
      const mayMatch = publicUrl !== undefined && destinations.all.length > 0;
      return (mayMatch ? destinations.find(new URL(url, publicUrl).href) : undefined) ?? home;
    }
    let origin = OWN_ORIGIN;
    try {
      origin = this.origin();
    } catch {
      // With a broken Host, a relative URL still leads to this site.
    }
    const { beforeQuery } = outlineOf(url);
    const target = browserUrl(beforeQuery, (publicUrl ?? origin) + pathOf(this.target));
    if (!target) return undefined;
    const destination = destinations.find(target.href);
    if (destination) return destination;
    if (!leadsUnder(beforeQuery, origin)) return publicUrl && leadsUnder(beforeQuery, publicUrl) ? home : undefined;
    return (isLocalUrl(target.pathname) ? destinations.find(target.pathname) : undefined) ?? home;
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}
