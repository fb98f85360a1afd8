import type { Options } from '../input/options';
import { urlTextOf } from '../input/values';
import { browserUrl } from '../uri/browser';
import { joinOutline } from '../uri/join';
import { isLocalUrl, withOneSlash } from '../uri/local';
import { isPlainUrl } from '../uri/plain';
import { pathOf } from '../uri/request-target';
import { outlineOf, splitUri } from '../uri/split';
import { BasePath } from './base-path';

/** Stands in for the app's own origin where that is not known. The name is reserved, so never real. */
export const OWN_ORIGIN = 'http://own.invalid';

/** Where a request was sent. */
export interface RequestAddress {
  /** The request target as the client sent it, before any router took its part. */
  readonly target: string;
  /** Throws for a missing or broken `Host`. */
  origin(): string;
  /** The origin as a browser writes it, or `OWN_ORIGIN` if `Host` is missing or broken. */
  readonly siteOrigin: string;
}

/** Where visitors reach the app. Nothing else reads `publicUrl` or `basePath`, or decides what is on this site. */
export class Address {
  readonly basePath: BasePath;
  /** With the base path, and with no `/` at the end. `''` if the option is not set. */
  readonly publicUrl: string;
  /** What precedes a path in an absolute URL: `publicUrl` without the base path, which the path has itself. */
  readonly root: string;
  readonly hasPlainRoot: boolean;

  static read(given: Options<'publicUrl' | 'basePath'>): Address {
    const address = new Address(readPublicUrl(given), BasePath.NONE).under(BasePath.read(given));
    if (address) return address;
    throw given.invalid('publicUrl', 'an origin alone, or have the same path as "basePath"');
  }

  private constructor(root: string, basePath: BasePath) {
    this.basePath = basePath;
    this.publicUrl = root && root + basePath.text;
    this.root = root;
    this.hasPlainRoot = isPlainUrl(`${root}/`);
  }

  /** This address with a base path. `undefined` if `publicUrl` has another path. */
  under(basePath: BasePath): Address | undefined {
    if (basePath === BasePath.NONE) return this;
    const { path } = splitUri(this.publicUrl);
    if (path !== '' && basePath.lengthIn(path) !== path.length) return undefined;
    return new Address(this.publicUrl.slice(0, this.publicUrl.length - path.length), basePath);
  }

  /** The URL in a header with the base path, if a browser reads it as a path from the root. */
  withBasePath(url: string): string {
    if (this.basePath === BasePath.NONE || !/^[ \t]*\/(?!\t*[/\\])/.test(url)) return url;
    return this.basePath.addTo(url.trimStart());
  }

  /** The absolute URL of a request. Without `publicUrl`, it throws for a missing or broken `Host`. */
  requestUrl(request: RequestAddress): string {
    return (this.root || request.origin()) + this.#targetOf(request);
  }

  /** The absolute URL of a mount path, with no `/` at the end. It throws as `requestUrl` does. */
  mountUrl(request: RequestAddress, mountPath: string): string {
    return (this.root || request.origin()) + this.basePath.addTo(mountPath).replace(/\/$/, '');
  }

  /** The path that the client asked for. It starts with one `/`, so that it cannot be read as a host. */
  pagePath({ target }: RequestAddress): string {
    return withOneSlash(this.basePath.addTo(pathOf(target)));
  }

  /** Each URL that a browser may know a request by. The last is the public one. */
  possibleUrls(request: RequestAddress): string[] {
    return withOrigin(request, this.root).map((root) => root + this.#targetOf(request));
  }

  /** Whether a URL has no host, has the request's origin, or lies under `publicUrl`. */
  isOnSite(url: string, request: RequestAddress | undefined): boolean {
    if (isLocalUrl(url)) return true;
    const { beforeQuery } = outlineOf(url);
    if (isPlainUrl(beforeQuery)) return this.isPlainOnSite(beforeQuery, request);
    return withOrigin(request, this.publicUrl).some((root) => leadsUnder(url, root));
  }

  /** As `isOnSite`, for a plain URL. */
  isPlainOnSite(url: string, request: RequestAddress | undefined): boolean {
    return url.startsWith('/') || isUnder(url, this.publicUrl) || isUnder(url, request?.siteOrigin ?? OWN_ORIGIN);
  }

  /** Whether a browser that follows `url` stays on the origin of the request or of `publicUrl`, at any path. */
  isSameOrigin(url: string, request: RequestAddress): boolean {
    return withOrigin(request, this.root).some((root) => browserUrl(url, root)?.origin === browserUrl(root)?.origin);
  }

  /** Where a browser goes when it follows a redirect: the absolute URL, and on the request's origin also its path. */
  follow(url: string, request: RequestAddress): string[] {
    if (isLocalUrl(url)) return this.root === '' ? [] : [new URL(url, this.root).href];
    const followed = browserUrl(outlineOf(url).beforeQuery, this.possibleUrls(request).at(-1));
    if (!followed) return [];
    const isOnHost = leadsUnder(url, request.siteOrigin) && isLocalUrl(followed.pathname);
    return isOnHost ? [followed.href, followed.pathname] : [followed.href];
  }

  /** The path and query of a request as its visitor sees them, even if a proxy has removed the base path. */
  #targetOf({ target }: RequestAddress): string {
    return joinOutline({
      beforeQuery: this.basePath.addTo(pathOf(target)),
      query: outlineOf(target).query,
      fragment: undefined,
    });
  }
}

function readPublicUrl(given: Options<'publicUrl'>): string {
  const value = given.get('publicUrl');
  if (value === undefined) return '';
  const url = parseBaseUrl(urlTextOf(value)?.trim() ?? '');
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw given.invalid('publicUrl', 'an http or https URL with no user info, query or fragment');
  }
  return url.href.replace(/\/+$/, '');
}

/** A URL that other URLs can be put under: as a browser reads it, and with nothing after its path. */
export function parseBaseUrl(text: string): URL | undefined {
  // A browser would forgive a line break and a missing slash, but in a configuration they are mistakes.
  const isBase = /^[a-z][a-z0-9+.-]*:\/\/[^?#\\]*$/i.test(text) && !/[^ -~\xa0-\uffff]/.test(text);
  const url = isBase ? browserUrl(text) : undefined;
  return url?.username === '' && url.password === '' ? url : undefined;
}

/** The origin of the request, and then a configured URL unless that is empty. */
function withOrigin(request: RequestAddress | undefined, configured: string): string[] {
  const origin = request?.siteOrigin ?? OWN_ORIGIN;
  return configured === '' ? [origin] : [origin, configured];
}

function isUnder(url: string, root: string): boolean {
  return root !== '' && url.startsWith(root) && (url.length === root.length || url.startsWith('/', root.length));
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
