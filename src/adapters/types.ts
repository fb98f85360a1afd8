import type { LinkHelpers, LinksOptions, Report, Routes } from '../core/links/types';
import type { ParamEncoder } from '../core/params/param-encoder';
import type { Change, Decoded, Rules, Width } from '../core/params/types';
import type { QueryState, QueryStateOptions } from '../core/state/types';
import type { Uri } from '../core/uri/uri';
import type { RegisteredData, RegisteredParams, RegisteredRoutes } from './register';

/**
 * Options of `paramEncoder`. `Req` is `req`, or Koa's `ctx`. `rewriteRedirects` has a `Wide` of its own, since a
 * predicate there would widen all the others.
 */
export interface MiddlewareOptions<Req, Wide extends string = never, WideMode extends string = never> extends Omit<
  LinksOptions<Routes, Wide>,
  'onChange' | 'onReport' | 'transformUrl'
> {
  /**
   * Which redirects the rules are applied to: `'known'` for those to this site and to `destinations`, `true` for those
   * to any host, or a function that decides for each URL. Default: false.
   */
  readonly rewriteRedirects?: boolean | 'known' | WideMode | ((url: string, req: Req) => boolean) | undefined;
  /**
   * Adds the parameters in `carryParams` to rewritten redirects too. It needs `rewriteRedirects`. An app that
   * redirects in order to remove one of those parameters can then loop. Default: false.
   */
  readonly carryInRedirects?: boolean | undefined;
  /**
   * When the response headers of a browser's redirect are too large, redirects with an HTML page instead, so that the
   * URL is sent unchanged. Default: false.
   */
  readonly redirectByPage?: boolean | undefined;
  /**
   * The maximum size of the response headers in bytes, counting the status line. A larger redirect is sent as an HTML
   * page under `redirectByPage`, or its URL is shortened under `rewriteRedirects`. Default: no limit, or 4,096 with
   * `redirectByPage`.
   */
  readonly maxResponseHeaderSize?: Width | Wide | undefined;
  /**
   * More headers to treat as a redirect, at any status, such as `HX-Redirect` and `Refresh`. It needs
   * `rewriteRedirects` or `basePath`. Default: none.
   */
  readonly redirectHeaders?: readonly string[] | undefined;
  /** Sends redirects unchanged, and calls `onChange` and `onReport` with what would have changed. Default: false. */
  readonly reportOnly?: boolean | undefined;
  /** Adds the link helpers to `res.locals` or `ctx.state`, for use in templates. Default: true. */
  readonly viewHelpers?: boolean | undefined;
  /** Called once for each call or response in which anything was changed, with all its changes. Default: none. */
  readonly onReport?: ((report: Report, req: Req) => unknown) | undefined;
  /** Called whenever a value is cut or dropped, under the rules of any destination. Default: none. */
  readonly onChange?: ((change: Change, req: Req) => unknown) | undefined;
  /**
   * Called when rewriting a redirect fails, and when a promise that a callback returned is rejected.
   * Default: a process warning.
   */
  readonly onError?: ((error: unknown, req: Req) => unknown) | undefined;
  /** Changes each path from the root in `buildUrl` and `urlFor`, for example to add a locale prefix. Default: none. */
  readonly transformUrl?: ((url: string, req: Req) => string) | undefined;
}

/** What the middleware adds to `req` and to Koa's `ctx`. */
export interface RequestHelpers {
  /** Reads the parameters of this request that have a rule. */
  decodeParams: {
    /** Reads the parameters of this request under the rules of `encoder`, with their defaults filled in. */
    <R extends Rules<string>>(
      // Selects this overload only if a rule has `default` or `required`, as in `decode`.
      this: Decoded<R> extends ReturnType<ParamEncoder<R>['decode']> ? never : unknown,
      encoder: ParamEncoder<R>,
    ): ReturnType<ParamEncoder<R>['decode']>;
    /** Reads the parameters of this request under the rules of `encoder`, which give each field its type. */
    <R extends Rules<string>>(encoder: ParamEncoder<R>): Decoded<R>;
    /** Reads the parameters of this request that have a top-level rule, from its raw query. */
    (): RegisteredParams;
  };
}

/** What else the middleware adds to `req` and to Koa's `ctx`. A mock of `RequestHelpers` need not have it. */
export interface PageHelpers {
  /**
   * Reads the query of this request under the rules of one page, and makes links back to that page.
   * @example const list = req.queryState(tents, { resetOnChange: ['page'] });
   */
  queryState: <R extends Rules<string>>(encoder: ParamEncoder<R>, options?: QueryStateOptions<R>) => QueryState<R>;
}

/** What the middleware adds to `res` and to Koa's `ctx`. */
export interface ResponseHelpers extends LinkHelpers<{ routes: RegisteredRoutes; data: RegisteredData }> {
  /** The absolute URL of this request. A missing or invalid `Host` throws `INVALID_VALUE`, with status 400. */
  currentUri: () => Uri;
  /** The absolute URL at which the current router or sub-app is mounted. */
  mountUri: () => Uri;
}
