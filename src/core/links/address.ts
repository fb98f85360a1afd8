import type { Options } from '../input/options';
import { urlTextOf } from '../input/values';
import { browserUrl } from '../uri/browser';
import { isLocalUrl } from '../uri/local';
import { pathOf, urlOfTarget } from '../uri/request-target';
import { outlineOf } from '../uri/split';

/** Stands in for the app's own origin where that is not known. The name is reserved, so never real. */
export const OWN_ORIGIN = 'http://own.invalid';

/** Where a request was sent. */
export interface RequestAddress {
  /** The request target as the client sent it, before any router took its part. */
  readonly target: string;
  /** Throws for a missing or broken `Host`. */
  origin(): string;
}

/** Where visitors reach the app. Nothing else reads `publicUrl`, or decides what is on this site. */
export class Address {
  /** What precedes a path from the root in an absolute URL: `publicUrl` with no `/` at the end, or `''` without one. */
  readonly root: string;

  static read(given: Options<'publicUrl'>): Address {
    const value = given.get('publicUrl');
    if (value === undefined) return new Address('');
    const url = parseBaseUrl(urlTextOf(value)?.trim() ?? '');
    if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
      throw given.invalid('publicUrl', 'an http or https URL with no user info, query or fragment');
    }
    return new Address(url.href.replace(/\/+$/, ''));
  }

  private constructor(root: string) {
    this.root = root;
  }

  /** The absolute URL of a request. Without `publicUrl`, it throws for a missing or broken `Host`. */
  requestUrl(request: RequestAddress): string {
    return urlOfTarget(this.root || request.origin(), request.target);
  }

  /** The absolute URL of a mount path, with no `/` at the end. It throws as `requestUrl` does. */
  mountUrl(request: RequestAddress, mountPath: string): string {
    return (this.root || request.origin()) + mountPath.replace(/\/$/, '');
  }

  /** The path that the client asked for. It starts with one `/`, so that it cannot be read as a host. */
  pagePath({ target }: RequestAddress): string {
    return pathOf(target).replace(/^[/\\]+/, '/');
  }

  /** Each URL that a browser may know a request by. The last is the public one. */
  possibleUrls(request: RequestAddress): string[] {
    return this.#roots(request).map((root) => urlOfTarget(root, request.target));
  }

  /** Whether a URL has no host, has the request's origin, or lies under `publicUrl`. */
  isOnSite(url: string, request: RequestAddress | undefined): boolean {
    return isLocalUrl(url) || this.#roots(request).some((root) => leadsUnder(url, root));
  }

  /** Whether a browser that follows `url` stays on the origin of the request or of `publicUrl`, at any path. */
  isSameOrigin(url: string, request: RequestAddress): boolean {
    return this.#roots(request).some((root) => browserUrl(url, root)?.origin === browserUrl(root)?.origin);
  }

  /** Where a browser goes when it follows a redirect: the absolute URL, and on the request's origin also its path. */
  follow(url: string, request: RequestAddress): string[] {
    if (isLocalUrl(url)) return this.root === '' ? [] : [new URL(url, this.root).href];
    const followed = browserUrl(outlineOf(url).beforeQuery, this.possibleUrls(request).at(-1));
    if (!followed) return [];
    const isOnHost = leadsUnder(url, originOf(request)) && isLocalUrl(followed.pathname);
    return isOnHost ? [followed.href, followed.pathname] : [followed.href];
  }

  #roots(request: RequestAddress | undefined): string[] {
    return this.root === '' ? [originOf(request)] : [originOf(request), this.root];
  }
}

/** A URL that other URLs can be put under: as a browser reads it, and with nothing after its path. */
export function parseBaseUrl(text: string): URL | undefined {
  // A browser would forgive a line break and a missing slash, but in a configuration they are mistakes.
  const isBase = /^[a-z][a-z0-9+.-]*:\/\/[^?#\\]*$/i.test(text) && !/[^ -~\xa0-\uffff]/.test(text);
  const url = isBase ? browserUrl(text) : undefined;
  return url?.username === '' && url.password === '' ? url : undefined;
}

/** With no request or a broken `Host`, a relative URL still leads to this site. */
function originOf(request: RequestAddress | undefined): string {
  try {
    return request?.origin() ?? OWN_ORIGIN;
  } catch {
    return OWN_ORIGIN;
  }
}

/** Whether a browser on a page under `root` would follow a URL to a page under it too. */
function leadsUnder(url: string, root: string): boolean {
  const base = new URL(`${root}/`);
  const followed = browserUrl(outlineOf(url).beforeQuery, base.href);
  return (
    followed?.protocol === base.protocol &&
    followed.host === base.host &&
    `${followed.pathname}/`.startsWith(base.pathname)
  );
}
