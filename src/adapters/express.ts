import type { Request, RequestHandler, Response } from 'express';
import type { Links } from '../core/links/types';
import type { Decoded } from '../core/params/types';
import { isRedirect, LocationHook } from './location-hook';
import { compileMount } from './mount';
import { currentUri, mountUri, originOf } from './request-uri';
import { shortLived } from './short-lived';
import type { MiddlewareOptions, ResponseHelpers } from './types';
import { Visit } from './visit';

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- how Express is extended */
declare global {
  namespace Express {
    interface Request {
      /** This request's ruled parameters, read from its raw query. */
      decodeParams: () => Decoded;
    }
    interface Response extends ResponseHelpers {}
    interface Locals extends Links {}
  }
}
/* eslint-enable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type */

export type { ResponseHelpers };

/** Options of the Express middleware. */
export type ExpressOptions = MiddlewareOptions<Request>;

/**
 * Express middleware that adds the link helpers to `res` and `res.locals`, and can rewrite redirects.
 * @example app.use(paramEncoder({ rules: { q: { style: 'STRING_RIGHT', maxWidth: 80 } }, rewriteRedirects: true }))
 */
export function paramEncoder(options?: ExpressOptions): RequestHandler {
  const mount = compileMount(options);
  return function paramEncoder(req, res, next): void {
    const visit = new Visit(mount, req);
    const root = (): string => mount.site.publicUrl ?? requestOrigin(req);
    prepareForNewProperties(res);
    visit.lendLinks(res, res.locals);
    res.currentUri = shortLived(() => currentUri(root(), req.originalUrl));
    res.mountUri = shortLived(() => mountUri(root(), req.baseUrl));
    req.decodeParams = shortLived(() => visit.decodeParams(req.url));

    const hook = LocationHook.attach(res, visit);
    if (hook) wrapRedirect(res, hook);
    next();
  };
}

function requestOrigin({ app, headers, protocol, socket }: Request): string {
  const isTrusted = app.get('trust proxy fn') as (address: string | undefined, hop: number) => boolean;
  return originOf({ headers, protocol, trustsProxy: isTrusted(socket.remoteAddress, 0) });
}

/** `redirect` calls `location` and writes its body from the header, so the header is rewritten between the two. */
function wrapRedirect(res: Response, hook: LocationHook): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- applied to the response below
  const redirect = res.redirect as (...args: unknown[]) => void;
  res.redirect = shortLived((...args: unknown[]): void => {
    // Express 4 takes the status on either side of the URL.
    if (args.length === 2 && !args.some(isRedirect)) return redirect.apply(res, args);
    // eslint-disable-next-line @typescript-eslint/unbound-method -- called on the response below
    const { location } = res;
    res.location = shortLived((url: string): Response => {
      location.call(res, url);
      hook.rewriteHeader();
      return res;
    });
    try {
      return redirect.apply(res, args);
    } finally {
      res.location = location;
    }
  });
}

/**
 * Express swaps the prototype of each `res`, after which V8 copies its whole layout for every property added: a
 * quarter of a redirect's time, for the helpers. Deleting a property that is not the newest makes it a hash table,
 * where adding is cheap. Nothing observable changes, and no shared prototype has to be patched.
 */
function prepareForNewProperties(res: Partial<ResponseHelpers>): void {
  res.currentUri = undefined;
  res.mountUri = undefined;
  delete res.currentUri;
}
