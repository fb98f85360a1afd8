import type { Context, Middleware, Response } from 'koa';
import type { Callback } from '../core/input/options';
import type { Widened } from '../core/params/types';
import { ALPHABETS } from '../core/percent/alphabet';
import { isRedirectStatus } from '../core/redirects/redirect';
import { browserUrl } from '../core/uri/browser';
import { pathOf } from '../core/uri/request-target';
import { enter } from './request/enter';
import type { Framework } from './request/framework';
import { compileMount } from './request/mount';
import { strippedPrefix } from './request/arrival';
import type { ResponseHook } from './response/hook';
import { wrapped } from './response/wrap';
import type { MiddlewareOptions, PageHelpers, RequestHelpers, ResponseHelpers } from './types';

declare module 'koa' {
  interface BaseContext extends RequestHelpers, PageHelpers, ResponseHelpers {}
}

export type { ResponseHelpers };

/** Options of the Koa middleware. */
export type KoaOptions<Wide extends string = never, WideMode extends string = never> = MiddlewareOptions<
  Context,
  Wide,
  WideMode
>;

/**
 * Koa middleware that adds `ctx.encodeParams`, `ctx.buildUrl`, `ctx.urlFor` and `ctx.decodeParams`, which write and
 * read parameters under the given rules. With `rewriteRedirects`, it applies the rules to redirects too.
 * @example app.use(paramEncoder({ rules: { q: { style: 'STRING_RIGHT', maxWidth: 80 } }, rewriteRedirects: 'known' }))
 */
export function paramEncoder<S extends string = never, M extends string = never>(
  options?: KoaOptions<Widened<S>, Widened<M>>,
): Middleware {
  const mount = compileMount(options, KOA);
  return function paramEncoder(ctx, next): Promise<unknown> {
    enter(mount, ctx, ctx);
    return next();
  };
}

const KOA: Framework<Context, Context> = {
  arrivalOf: ({ app, headers, protocol }) => ({ headers, protocol, trustsProxy: app.proxy }),
  mountPathOf,
  responseOf: (ctx) => ctx.res,
  viewsOf: (ctx) => ctx.state,
  hookRedirect({ response }, hook) {
    response.redirect = wrapped(response, response.redirect, aroundRedirect, hook);
  },
};

/** koa-mount's `mountPath` is only the innermost prefix and outlives the mount, so see what is missing from the path. */
function mountPathOf(ctx: Context): string {
  const innermost: unknown = ctx.mountPath;
  if (typeof innermost !== 'string') return '';
  const whole = pathOf(ctx.originalUrl);
  const stripped = strippedPrefix(whole, ctx.path);
  if (stripped !== undefined && (stripped !== whole || whole.endsWith(innermost))) return stripped;
  const start = `${whole}/`.indexOf(innermost.endsWith('/') ? innermost : `${innermost}/`);
  return whole.slice(0, Math.max(start, 0)) + innermost;
}

/** Koa escapes the URL for the header but writes the body from the argument, so both are set again if the URL changes. */
function aroundRedirect(response: Response, redirect: Callback, args: unknown[], hook: ResponseHook): unknown {
  const { app, res } = response;
  // Another wrapper may lie between ours and Koa's own, and must not run twice.
  const { redirect: koasOwn } = Object.getPrototypeOf(app.response) as { redirect: Callback };
  if (res.headersSent) return redirect.apply(response, args);
  if (redirect === koasOwn && isSentAsGiven(args[0])) {
    return redirect.call(response, hook.rewrite(args[0], res.statusCode));
  }

  redirect.apply(response, args);
  const { body, status } = response;
  const header = res.getHeader('location');
  const hasKoasBody = typeof body === 'string' && body.startsWith('Redirecting to ');
  if (!hasKoasBody || !isRedirectStatus(status) || typeof header !== 'string') return undefined;
  const rewritten = hook.rewrite(header, status);
  // Koa 2 reads a bare "back" as the referrer.
  return rewritten === header ? undefined : koasOwn.call(response, rewritten === 'back' ? './back' : rewritten);
}

/** Koa escapes what is illegal in a URL, and passes an absolute one through `new URL()`. */
function isSentAsGiven(url: unknown): url is string {
  if (typeof url !== 'string' || ALPHABETS.uri.illegal.test(url)) return false;
  return url.startsWith('/') || (url.includes(':') && browserUrl(url)?.href === url);
}
