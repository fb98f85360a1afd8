import type { Context, Middleware } from 'koa';
import type { Decoded } from '../core/params/types';
import { ALPHABETS } from '../core/percent/alphabet';
import { browserUrl } from '../core/uri/browser';
import { isRedirect, LocationHook } from './location-hook';
import { compileMount } from './mount';
import { currentUri, mountUri, originOf, pathOf } from './request-uri';
import { shortLived } from './short-lived';
import type { MiddlewareOptions, ResponseHelpers } from './types';
import { Visit } from './visit';

declare module 'koa' {
  interface BaseContext extends ResponseHelpers {
    /** This request's ruled parameters, read from its raw query. */
    decodeParams: () => Decoded;
  }
}

interface Redirector {
  redirect: (...args: unknown[]) => void;
}

export type { ResponseHelpers };

/** Options of the Koa middleware. */
export type KoaOptions = MiddlewareOptions<Context>;

/**
 * Koa middleware that adds the link helpers to `ctx` and `ctx.state`, and can rewrite redirects.
 * @example app.use(paramEncoder({ rules: { q: { style: 'STRING_RIGHT', maxWidth: 80 } }, rewriteRedirects: true }))
 */
export function paramEncoder(options?: KoaOptions): Middleware {
  const mount = compileMount(options);
  return function paramEncoder(ctx, next): Promise<unknown> {
    const visit = new Visit(mount, ctx);
    const root = (): string => mount.site.publicUrl ?? requestOrigin(ctx);
    visit.lendLinks(ctx, ctx.state);
    ctx.currentUri = shortLived(() => currentUri(root(), ctx.originalUrl));
    ctx.mountUri = shortLived(() => mountUri(root(), mountPathOf(ctx)));
    ctx.decodeParams = shortLived(() => visit.decodeParams(ctx.url));

    const hook = LocationHook.attach(ctx.res, visit);
    if (hook) wrapRedirect(ctx, hook);
    return next();
  };
}

function requestOrigin({ app, headers, protocol }: Context): string {
  return originOf({ headers, protocol, trustsProxy: app.proxy });
}

/** koa-mount's `mountPath` is only the innermost prefix and outlives the mount, so see what is missing from the path. */
function mountPathOf(ctx: Context): string {
  const innermost: unknown = ctx.mountPath;
  if (typeof innermost !== 'string') return '';
  const whole = pathOf(ctx.originalUrl);
  if (whole.endsWith(ctx.path)) return whole.slice(0, whole.length - ctx.path.length);
  // A request for the mount path itself is given the path "/". Otherwise something has rewritten the path.
  if (ctx.path === '/' && whole.endsWith(innermost)) return whole;
  const start = `${whole}/`.indexOf(innermost.endsWith('/') ? innermost : `${innermost}/`);
  return whole.slice(0, Math.max(start, 0)) + innermost;
}

/** Koa escapes the URL for the header but writes the body from the argument, so both are made anew if it changes. */
function wrapRedirect({ app, response, res }: Context, hook: LocationHook): void {
  const { redirect } = response as Redirector;
  response.redirect = shortLived((...args: unknown[]): void => {
    // Another wrapper may lie between ours and Koa's own, and must not run twice.
    const { redirect: koasOwn } = Object.getPrototypeOf(app.response) as Redirector;
    if (res.headersSent) return redirect.apply(response, args);
    if (redirect === koasOwn && isSentAsGiven(args[0])) return redirect.call(response, hook.rewrite(args[0]));

    redirect.apply(response, args);
    const { body, status } = response;
    const header = res.getHeader('location');
    const hasKoasBody = typeof body === 'string' && body.startsWith('Redirecting to ');
    if (!hasKoasBody || !isRedirect(status) || typeof header !== 'string') return;
    const rewritten = hook.rewrite(header);
    // Koa 2 reads a bare "back" as the referrer.
    if (rewritten !== header) koasOwn.call(response, rewritten === 'back' ? './back' : rewritten);
  });
}

/** Koa escapes what is illegal in a URL, and passes an absolute one through `new URL()`. */
function isSentAsGiven(url: unknown): url is string {
  if (typeof url !== 'string' || ALPHABETS.uri.illegal.test(url)) return false;
  return url.startsWith('/') || (url.includes(':') && browserUrl(url)?.href === url);
}
