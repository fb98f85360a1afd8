import type { Request, RequestHandler, Response } from 'express';
import type { Links } from '../core/links/types';
import type { Callback } from '../core/input/options';
import type { Decoded } from '../core/params/types';
import type { Framework } from './shared/framework';
import { isRedirect, type LocationHook } from './shared/location-hook';
import { compileMount } from './shared/mount';
import { wrapped } from './shared/v8';
import { enter } from './shared/visit';
import type { MiddlewareOptions, ResponseHelpers } from './types';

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
  const mount = compileMount(options, EXPRESS);
  return function paramEncoder(req, res, next): void {
    enter(mount, req, res);
    next();
  };
}

const EXPRESS: Framework<Request, Response> = {
  swapsPrototypes: true,
  arrivalOf({ app, headers, protocol, socket }) {
    const isTrusted = app.get('trust proxy fn') as (address: string | undefined, hop: number) => boolean;
    return { headers, protocol, trustsProxy: isTrusted(socket.remoteAddress, 0) };
  },
  originalUrlOf: (req) => req.originalUrl,
  mountPathOf: (req) => req.baseUrl,
  responseOf: (res) => res,
  viewsOf: (res) => res.locals,
  // `redirect` calls `location` and writes its body from the header, so the header is rewritten between the two.
  hookRedirect(res, hook) {
    res.redirect = wrapped(res, 'redirect', aroundRedirect, hook);
    res.location = wrapped(res, 'location', aroundLocation, hook);
  },
};

function aroundRedirect(res: Response, redirect: Callback, args: unknown[], hook: LocationHook): unknown {
  // Set until `location` is called, since another wrapper may put the redirect off, as to save a session first.
  // Express 4 takes the status on either side of the URL.
  hook.isRedirecting = args.length !== 2 || args.some(isRedirect);
  return redirect.apply(res, args);
}

function aroundLocation(res: Response, location: Callback, args: unknown[], hook: LocationHook): Response {
  const { isRedirecting } = hook;
  hook.isRedirecting = false;
  location.apply(res, args);
  if (isRedirecting) hook.rewriteHeader();
  return res;
}
