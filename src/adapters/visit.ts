import { invalidOption } from '../core/errors';
import { linksOf } from '../core/links/create-links';
import { Linker } from '../core/links/linker';
import type { Links } from '../core/links/types';
import type { Policy } from '../core/params/policy';
import type { Change, ChangeListener, Decoded } from '../core/params/types';
import { outlineOf } from '../core/uri/split';
import type { Mount } from './mount';

/** Far more than a handler makes before it redirects. It bounds the memory of a response that streams for hours. */
const MOST_MOVED_LINKS = 10_000;

/** One request under one mount. It hands the request to the user's callbacks, and contains their failures. */
export class Visit {
  readonly mount: Mount;
  readonly #request: unknown;
  readonly #linker: Linker;
  /** A redirect to a link that `transformUrl` has moved keeps the rules that it was made under, whatever its query. */
  #movedLinks: Map<string, Policy> | undefined;

  /** @param request - what the callbacks get: Express's `req` or Koa's `ctx` */
  constructor(mount: Mount, request: unknown) {
    const { onChange, transformUrl } = mount.site;
    this.mount = mount;
    this.#request = request;
    this.#linker = new Linker(mount.site, {
      onChange: onChange && ((change) => onChange(change, request)),
      transformUrl: transformUrl && ((url) => this.#watch(transformUrl(url, request))),
      onMoved: transformUrl && ((link, policy) => this.#remember(link, policy)),
      deliver: (listener, change) => this.#watch(listener(change)),
    });
  }

  /** Gives the link helpers to the object that handlers use, and to the one that views see. */
  lendLinks(forHandlers: Links, forViews: Partial<Links>): void {
    // Object.assign would cost more than all the rest of the middleware.
    const { encodeParams, buildUrl, urlFor } = linksOf(this.#linker);
    forHandlers.encodeParams = forViews.encodeParams = encodeParams;
    forHandlers.buildUrl = forViews.buildUrl = buildUrl;
    forHandlers.urlFor = forViews.urlFor = urlFor;
  }

  decodeParams(requestTarget: string): Decoded {
    return this.#linker.decodeParams(outlineOf(requestTarget).query ?? '');
  }

  /** Never throws: after a failure the URL goes out as it came. */
  rewriteRedirect(header: string): string {
    try {
      const url = textOfHeader(header);
      if (!this.#wantsRewriting(url)) return header;
      const policy = this.#movedLinks?.get(outlineOf(url).head);
      const rewritten = this.#linker.rewriteUrl(url, policy, header.length - url.length, (listener, change) =>
        this.#deliverSafely(listener, change),
      );
      return url === header ? rewritten : headerOfText(rewritten);
    } catch (error) {
      this.#fail(error);
      return header;
    }
  }

  #remember(link: string, policy: Policy): void {
    if (!this.#movedLinks || this.#movedLinks.size === MOST_MOVED_LINKS) this.#movedLinks = new Map();
    this.#movedLinks.set(outlineOf(link).head, policy);
  }

  #wantsRewriting(url: string): boolean {
    const { rewriteRedirects } = this.mount;
    if (typeof rewriteRedirects === 'boolean') return rewriteRedirects;
    const answer = this.#watch(rewriteRedirects(url, this.#request));
    if (isThenable(answer)) throw invalidOption('"rewriteRedirects" must return true or false, not a promise');
    return Boolean(answer);
  }

  #deliverSafely(listener: ChangeListener, change: Change): void {
    try {
      this.#watch(listener(change));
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
