import type { Request, RequestHandler, Response } from 'express';
import type { Links } from '../core/links/types';
import type { Callback } from '../core/options';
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

type Methods = Record<'redirect' | 'location', Callback>;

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
  const [redirect, location] = [ownMethod(res, 'redirect'), ownMethod(res, 'location')];
  // Set until `location` is called, since another wrapper may put the redirect off, as to save a session first.
  let isRedirecting = false;
  res.redirect = shortLived((...args: unknown[]): void => {
    // Express 4 takes the status on either side of the URL.
    isRedirecting = args.length !== 2 || args.some(isRedirect);
    return (redirect ?? inheritedMethod(res, 'redirect')).apply(res, args) as void;
  });
  res.location = shortLived((...args: unknown[]): Response => {
    const isForRedirect = isRedirecting;
    isRedirecting = false;
    (location ?? inheritedMethod(res, 'location')).apply(res, args);
    if (isForRedirect) hook.rewriteHeader();
    return res;
  });
}

function ownMethod(res: Response, name: keyof Methods): Callback | undefined {
  return Object.hasOwn(res, name) ? (res as unknown as Methods)[name] : undefined;
}

/** Looked up on each call: a sub-app brings its own prototype, and may have its own method there. */
function inheritedMethod(res: Response, name: keyof Methods): Callback {
  return (Object.getPrototypeOf(res) as Methods)[name];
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
