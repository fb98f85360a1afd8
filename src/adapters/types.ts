import type { Links, LinksOptions } from '../core/links/types';
import type { Change } from '../core/params/types';
import type { Uri } from '../core/uri/uri';

/** Options of `paramEncoder`. `Req` is Express's `req` or Koa's `ctx`. */
export interface MiddlewareOptions<Req> extends Omit<LinksOptions, 'onChange' | 'transformUrl'> {
  /** Apply the rules to the `Location` of every 3xx response, or of those that a predicate picks. Default: false. */
  readonly rewriteRedirects?: boolean | ((url: string, req: Req) => boolean) | undefined;
  /** Hears of each loss, at every destination. */
  readonly onChange?: ((change: Change, req: Req) => unknown) | undefined;
  /** Hears of a failure while a redirect is rewritten, and of a callback's rejection. Default: a process warning. */
  readonly onError?: ((error: unknown, req: Req) => unknown) | undefined;
  /** Changes a path from the root in `buildUrl` and `urlFor`, such as by a locale prefix. */
  readonly transformUrl?: ((url: string, req: Req) => string) | undefined;
}

/** What the middleware adds to Express's `res` and to Koa's `ctx`. */
export interface ResponseHelpers extends Links {
  /** This request's absolute URL. Throws `INVALID_VALUE`, which answers 400, for a missing or broken `Host`. */
  currentUri: () => Uri;
  /** The origin, and the path that the running router or sub-app is mounted at. */
  mountUri: () => Uri;
}
