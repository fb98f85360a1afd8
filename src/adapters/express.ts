import type { Request, RequestHandler, Response } from 'express';
import type { Links } from '../core/links/types';
import type { Callback } from '../core/input/options';
import type { Widened } from '../core/params/types';
import { isRedirectStatus } from '../core/redirects/redirect';
import { enter } from './request/enter';
import type { Framework } from './request/framework';
import { compileMount } from './request/mount';
import { directArrival } from './request/arrival';
import { renderWithAppHelpers } from './request/views';
import type { ResponseHook } from './response/hook';
import { wrapped } from './response/wrap';
import type { MiddlewareOptions, PageHelpers, RequestHelpers, ResponseHelpers } from './types';

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- how Express is extended */
declare global {
  namespace Express {
    interface Request extends RequestHelpers, PageHelpers {}
    interface Response extends ResponseHelpers {}
    // Required members would stop `res.locals = {…}` from compiling, and optional ones that have a type would stop
    // `res.locals.buildUrl(…)`. Only optional and untyped lets both through.
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    interface Locals extends Partial<Record<keyof Links, any>> {}
  }
}
/* eslint-enable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type */

export type { ResponseHelpers };

/** Options of the Express middleware. */
export type ExpressOptions<Wide extends string = never, WideMode extends string = never> = MiddlewareOptions<
  Request,
  Wide,
  WideMode
>;

/**
 * Express middleware that adds `res.encodeParams`, `res.buildUrl`, `res.urlFor` and `req.decodeParams`, which write and
 * read parameters under the given rules. With `rewriteRedirects`, it applies the rules to redirects too.
 * @example app.use(paramEncoder({ rules: { q: { style: 'STRING_RIGHT', maxWidth: 80 } }, rewriteRedirects: 'known' }))
 */
export function paramEncoder<S extends string = never, M extends string = never>(
  options?: ExpressOptions<Widened<S>, Widened<M>>,
): RequestHandler {
  const mount = compileMount(options, EXPRESS);
  return function paramEncoder(req, res, next): void {
    enter(mount, req, res);
    next();
  };
}

const EXPRESS: Framework<Request, Response> = {
  // Under a bare Router there is no app, and so nothing that Express would add to `req` and `res`.
  arrivalOf(req) {
    const isTrusted = appOf(req)?.get('trust proxy fn') as ((address: unknown, hop: number) => boolean) | undefined;
    if (!isTrusted) return directArrival(req);
    return { headers: req.headers, protocol: req.protocol, trustsProxy: isTrusted(req.socket.remoteAddress, 0) };
  },
  mountPathOf: ({ baseUrl = '' }) => baseUrl,
  responseOf: (res) => res,
  viewsOf: (res) => res.locals,
  appViewsOf: (req) => appOf(req)?.locals,
  hookRender(req, res) {
    if (appOf(req) && 'render' in res) res.render = wrapped(res, methodOf(res, 'render'), aroundRender, req);
  },
  // `redirect` calls `location` and writes its body from the header, so the header is rewritten between the two.
  hookRedirect(res, hook) {
    if (!('redirect' in res && 'location' in res)) return;
    const state: RedirectState = { hook, status: undefined };
    res.redirect = wrapped(res, methodOf(res, 'redirect'), aroundRedirect, state);
    res.location = wrapped(res, methodOf(res, 'location'), aroundLocation, state);
  },
};

/** Stands for any status outside 3xx, as in `res.redirect(201, url)`. */
const NO_REDIRECT = 200;

/** Shared by the wrappers of `res.redirect` and `res.location`. */
interface RedirectState {
  readonly hook: ResponseHook;
  /** Set if the next call of `location` comes from `redirect`. An app also calls it for a 201. */
  status: number | undefined;
}

function appOf({ app }: Partial<Request>): Request['app'] | undefined {
  return app;
}

/** An inherited method is looked up on each call: a sub-app brings its own prototype, and may have its own there. */
function methodOf<Name extends 'redirect' | 'location' | 'render'>(res: Response, name: Name): Response[Name] {
  if (Object.hasOwn(res, name)) return res[name];
  return ((...args: unknown[]) =>
    (Object.getPrototypeOf(res) as Record<Name, Callback>)[name].apply(res, args)) as Response[Name];
}

function aroundRender(res: Response, render: Callback, args: unknown[], req: Request): unknown {
  return renderWithAppHelpers(EXPRESS, req, res, () => render.apply(res, args));
}

function aroundRedirect(res: Response, redirect: Callback, args: unknown[], state: RedirectState): unknown {
  // Set until `location` is called, since another wrapper may delay the redirect, for example to save a session.
  // Express 4 takes the status on either side of the URL.
  state.status = args.length === 2 ? Number(args.find(isRedirectStatus)) || NO_REDIRECT : 302;
  return redirect.apply(res, args);
}

function aroundLocation(res: Response, location: Callback, args: unknown[], state: RedirectState): Response {
  const { hook, status } = state;
  state.status = undefined;
  location.apply(res, args);
  const header = status ? res.getHeader('location') : undefined;
  if (typeof header !== 'string') return res;
  const rewritten = status === NO_REDIRECT ? hook.withBasePath(header) : hook.rewrite(header, status!);
  if (rewritten !== header) res.setHeader('Location', rewritten);
  return res;
}
