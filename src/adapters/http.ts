import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Widened } from '../core/params/types';
import { pathOf } from '../core/uri/request-target';
import { enter } from './request/enter';
import type { Framework } from './request/framework';
import { compileMount } from './request/mount';
import { directArrival, strippedPrefix } from './request/arrival';
import type { MiddlewareOptions, PageHelpers, RequestHelpers, ResponseHelpers } from './types';

/* eslint-disable @typescript-eslint/no-empty-object-type -- how Node's types are extended */
declare module 'http' {
  interface IncomingMessage extends RequestHelpers, PageHelpers {}
  interface ServerResponse extends ResponseHelpers {}
}
/* eslint-enable @typescript-eslint/no-empty-object-type */

export type { ResponseHelpers };

/** Options of the middleware for `node:http`. */
export type HttpOptions<Wide extends string = never, WideMode extends string = never> = MiddlewareOptions<
  IncomingMessage,
  Wide,
  WideMode
>;

/**
 * Middleware for plain `node:http`, connect and Fastify that adds `res.encodeParams`, `res.buildUrl`, `res.urlFor` and
 * `req.decodeParams`, which write and read parameters under the given rules. With `rewriteRedirects`, it applies the
 * rules to redirects too.
 * @example createServer((req, res) => middleware(req, res, () => handle(req, res)))
 */
export function paramEncoder<S extends string = never, M extends string = never>(
  options?: HttpOptions<Widened<S>, Widened<M>>,
): (req: IncomingMessage, res: ServerResponse, next?: () => void) => void {
  const mount = compileMount(options, HTTP);
  return function paramEncoder(req, res, next): void {
    enter(mount, req, res);
    next?.();
  };
}

const HTTP: Framework<IncomingMessage & { originalUrl?: string }, ServerResponse> = {
  arrivalOf: directArrival,
  mountPathOf: ({ url = '', originalUrl = url }) => strippedPrefix(pathOf(originalUrl), pathOf(url)) ?? '',
  responseOf: (res) => res,
};
