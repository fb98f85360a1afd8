import type { Links, LinksOptions, Report, Routes } from '../core/links/types';
import type { ParamEncoder } from '../core/params/param-encoder';
import type { Change, Decoded, Rules, Width } from '../core/params/types';
import type { Uri } from '../core/uri/uri';

/**
 * Options of `paramEncoder`. `Req` is `req`, or Koa's `ctx`. `rewriteRedirects` has a `Wide` of its own, since a
 * predicate there would widen all the others.
 */
export interface MiddlewareOptions<Req, Wide extends string = never, WideMode extends string = never> extends Omit<
  LinksOptions<Routes, Wide>,
  'onChange' | 'onReport' | 'transformUrl'
> {
  /**
   * Which redirects get the rules: `'known'` for those to this site and to `destinations`, `true` for those to any
   * host, or a predicate. Default: false.
   */
  readonly rewriteRedirects?: boolean | 'known' | WideMode | ((url: string, req: Req) => boolean) | undefined;
  /**
   * Adds the parameters in `carryParams` to rewritten redirects too. It needs `rewriteRedirects`. An app that
   * redirects in order to remove one of those parameters can then loop. Default: false.
   */
  readonly carryInRedirects?: boolean | undefined;
  /** Answers a browser's redirect whose head is too large with a page that goes on to the whole URL. Default: false. */
  readonly redirectByPage?: boolean | undefined;
  /**
   * The most bytes in the head of a response. A redirect past it goes by page, or its URL gets the room that the rest
   * leaves. Default: none, and 4,096 for `redirectByPage`.
   */
  readonly maxResponseHeaderSize?: Width | Wide | undefined;
  /** More headers that hold a redirect, at any status, such as `HX-Redirect` and `Refresh`. Default: none. */
  readonly redirectHeaders?: readonly string[] | undefined;
  /** Redirects go out as they came, and the listeners hear what would have changed. Default: false. */
  readonly reportOnly?: boolean | undefined;
  /** Gives views the link helpers. `false` leaves `res.locals` and `ctx.state` alone. Default: true. */
  readonly viewHelpers?: boolean | undefined;
  /** Hears once of each call or response that has any change. Default: none. */
  readonly onReport?: ((report: Report, req: Req) => unknown) | undefined;
  /** Hears of each loss, at every destination. Default: none. */
  readonly onChange?: ((change: Change, req: Req) => unknown) | undefined;
  /** Hears of a failure while a redirect is rewritten, and of a callback's rejection. Default: a process warning. */
  readonly onError?: ((error: unknown, req: Req) => unknown) | undefined;
  /** Changes a path from the root in `buildUrl` and `urlFor`, such as by a locale prefix. Default: none. */
  readonly transformUrl?: ((url: string, req: Req) => string) | undefined;
}

/** What the middleware adds to `req` and to Koa's `ctx`. */
export interface RequestHelpers {
  decodeParams: {
    /** This request's parameters under the rules of `encoder`, with their types. */
    <R extends Rules<string>>(encoder: ParamEncoder<R>): Decoded<R>;
    /** This request's ruled parameters, read from its raw query. */
    (): Decoded;
  };
}

/** What the middleware adds to `res` and to Koa's `ctx`. */
export interface ResponseHelpers extends Links {
  /** This request's absolute URL. Throws `INVALID_VALUE`, which answers 400, for a missing or broken `Host`. */
  currentUri: () => Uri;
  /** The origin, and the path that the running router or sub-app is mounted at. */
  mountUri: () => Uri;
}
