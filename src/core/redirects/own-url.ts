import { originOrStandIn } from '../links/request';
import { browserUrl } from '../uri/browser';
import { urlOfTarget } from '../uri/request-target';
import { outlineOf } from '../uri/split';
import type { AnsweredRequest } from './request';

/** The characters that a browser escapes or removes in a query. */
const CHANGED_BY_BROWSER = /[^!#-&(-;=?-~]/;

/** Whether a browser that follows `url` would ask for the URL of this very request, ignoring the fragment. */
export function isOwnUrl(url: string, request: AnsweredRequest): boolean {
  const { target, site } = request;
  // Parsing costs more than the rest of a redirect, and comparing the queries nearly always settles it.
  const { query } = outlineOf(url);
  if (query !== undefined && query !== outlineOf(target).query && !CHANGED_BY_BROWSER.test(query)) return false;
  return [originOrStandIn(request), site.publicUrl].some((root) => {
    const own = root === undefined ? undefined : browserUrl(urlOfTarget(root, target));
    return own !== undefined && browserUrl(url, own.href)?.href.split('#', 1)[0] === own.href;
  });
}

/** Whether a browser that follows `url` stays on the origin of this request, or of `publicUrl`. */
export function isOnOwnOrigin(url: string, request: AnsweredRequest): boolean {
  return [originOrStandIn(request), request.site.publicUrl].some(
    (root) => root !== undefined && browserUrl(url, root)?.origin === browserUrl(root)?.origin,
  );
}
