import { invalidOption } from '../../core/errors';
import type { Callback } from '../../core/input/options';
import { checkUrl } from '../../core/input/values';
import type { Requester } from '../../core/links/site';
import { decodeQuery } from '../../core/params/decode';
import type { Policy } from '../../core/params/policy';
import { rewriteUrl } from '../../core/params/rewrite';
import type { Decoded } from '../../core/params/types';
import { outlineOf } from '../../core/uri/split';
import type { ResponseHelpers } from '../types';
import { LocationHook } from './location-hook';
import type { Mount } from './mount';
import { currentUri, mountUri, originOf } from './request-uri';
import { prepareForNewProperties, shortLived } from './v8';

interface Request {
  readonly url: string;
  decodeParams: () => Decoded;
}

/** Puts a request under a mount: all that the middleware does before it calls `next`. */
export function enter(mount: Mount, req: Request, res: ResponseHelpers): void {
  const { framework, site } = mount;
  const visit = new Visit(mount, req);
  const root = (): string => site.publicUrl ?? originOf(framework.arrivalOf(req));
  if (framework.swapsPrototypes) prepareForNewProperties(res);
  const views = framework.viewsOf(res);
  // Object.assign would cost more than all the rest of the middleware.
  const { encodeParams, buildUrl, urlFor } = site.linksFor(visit);
  res.encodeParams = views.encodeParams = encodeParams;
  res.buildUrl = views.buildUrl = buildUrl;
  res.urlFor = views.urlFor = urlFor;
  res.currentUri = shortLived(() => currentUri(root(), framework.originalUrlOf(req)));
  res.mountUri = shortLived(() => mountUri(root(), framework.mountPathOf(req)));
  req.decodeParams = shortLived(() => {
    const call = site.callUnder(site.policy);
    return site.report(call, decodeQuery(call, outlineOf(req.url).query ?? ''), visit);
  });

  const hook = LocationHook.attach(framework.responseOf(res), visit);
  if (hook) framework.hookRedirect(res, hook);
}

/** Far more than a handler makes before it redirects. It bounds the memory of a response that streams for hours. */
const MOST_MOVED_LINKS = 10_000;

/** One request under one mount. It hands the request to the user's callbacks, and contains their failures. */
export class Visit implements Requester {
  readonly mount: Mount;
  readonly #request: unknown;
  /** A redirect to a link that `transformUrl` has moved keeps the rules that it was made under, whatever its query. */
  #movedLinks: Map<string, Policy> | undefined;

  /** @param request - what the callbacks get: Express's `req` or Koa's `ctx` */
  constructor(mount: Mount, request: unknown) {
    this.mount = mount;
    this.#request = request;
  }

  deliver(callback: Callback, value: unknown): unknown {
    return this.#watch(callback(value, this.#request));
  }

  /** Never throws: after a failure the URL goes out as it came. */
  rewriteRedirect(header: string): string {
    try {
      const url = textOfHeader(header);
      if (!this.#wantsRewriting(url)) return header;
      const { site } = this.mount;
      const policy = this.#movedLinks?.get(outlineOf(url).head) ?? site.policyFor(checkUrl(url));
      const call = site.callUnder(policy, policy.maxLength - (header.length - url.length));
      const rewritten = site.report(call, rewriteUrl(call, url), { deliver: this.#deliverSafely.bind(this) });
      return url === header ? rewritten : headerOfText(rewritten);
    } catch (error) {
      this.#fail(error);
      return header;
    }
  }

  rememberMoved(link: string, policy: Policy): void {
    if (!this.#movedLinks || this.#movedLinks.size === MOST_MOVED_LINKS) this.#movedLinks = new Map();
    this.#movedLinks.set(outlineOf(link).head, policy);
  }

  #wantsRewriting(url: string): boolean {
    const { rewriteRedirects } = this.mount;
    if (typeof rewriteRedirects === 'boolean') return rewriteRedirects;
    const answer = this.deliver(rewriteRedirects, url);
    if (isThenable(answer)) throw invalidOption('"rewriteRedirects" must return true or false, not a promise');
    return Boolean(answer);
  }

  #deliverSafely(listener: Callback, change: unknown): void {
    try {
      this.deliver(listener, change);
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Nobody awaits a callback, and an unhandled rejection would end the process. */
  #watch(result: unknown): unknown {
    if (isThenable(result)) result.then(undefined, (error: unknown) => this.#fail(error));
    return result;
  }

  #fail(error: unknown): void {
    try {
      const { onError } = this.mount;
      const result = onError(error, this.#request);
      if (isThenable(result)) result.then(undefined, () => undefined);
    } catch {
      // The last resort has failed, and the response must still go out.
    }
  }
}

/** A header holds a byte to a character, so raw UTF-8 that a proxy passes on must be read before it is measured. */
function textOfHeader(header: string): string {
  if (!/[\x80-\xff]/.test(header)) return header;
  const text = Buffer.from(header, 'latin1').toString();
  return headerOfText(text) === header ? text : header;
}

function headerOfText(text: string): string {
  return Buffer.from(text).toString('latin1');
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}
