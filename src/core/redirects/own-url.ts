import { percentDecode } from '../percent/decode';
import { browserUrl } from '../uri/browser';
import { isPlainUrl } from '../uri/plain';
import { decodeQueryText, nameOf, rawValueOf, splitQuery } from '../uri/query';
import { pathOf } from '../uri/request-target';
import { outlineOf } from '../uri/split';
import type { AnsweredRequest } from './request';

/** The characters that a browser escapes or removes in a query. */
const CHANGED_BY_BROWSER = /[^!#-&(-;=?-~]/;

/** Whether a browser that follows `url` would ask for the URL of this very request, ignoring the fragment. */
export function isOwnUrl(url: string, request: AnsweredRequest): boolean {
  const { target } = request;
  // Parsing costs more than the rest of a redirect, and comparing the queries nearly always settles it.
  const { query } = outlineOf(url);
  if (query !== undefined && !target.includes('?')) return false;
  if (query !== undefined && query !== outlineOf(target).query && !CHANGED_BY_BROWSER.test(query)) return false;
  return leadsToOwnUrl(url, request, (followed, own) => followed.href.split('#', 1)[0] === own.href);
}

/** Whether `url` has the path and the parameters of this very request, in any order and encoding. */
export function repeatsRequest(url: string, request: AnsweredRequest): boolean {
  const path = outlineOf(url).beforeQuery;
  // Parsing costs more than the rest of a redirect, and two plain paths nearly always settle it.
  const ownPath = pathOf(request.target);
  if (isPlainUrl(path) && isPlainUrl(ownPath) && !path.endsWith(ownPath)) return false;
  const meaningOf = ({ origin, pathname, search }: URL): string => {
    const pairs = splitQuery(search.slice(1)).filter((pair) => pair !== '');
    const params = pairs.map((pair) => JSON.stringify([nameOf(pair), decodeQueryText(rawValueOf(pair))]));
    return JSON.stringify([origin, percentDecode(pathname, false), params.sort()]);
  };
  return leadsToOwnUrl(url, request, (followed, own) => meaningOf(followed) === meaningOf(own));
}

function leadsToOwnUrl(url: string, request: AnsweredRequest, isSame: (followed: URL, own: URL) => boolean): boolean {
  return request.site.address.possibleUrls(request).some((text) => {
    const own = browserUrl(text);
    const followed = own && browserUrl(url, own.href);
    return followed !== undefined && isSame(followed, own!);
  });
}
