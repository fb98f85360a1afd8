// Whose rules a redirect gets.

import { invalidOption } from '../errors';
import type { Callback } from '../input/options';
import { isThenable } from '../input/values';
import type { Destination } from '../links/destinations';
import { paramsFor, resolveUrl } from '../links/resolve';
import type { LinkParams } from '../params/additions/link-params';
import type { AnsweredRequest } from './request';

/** The rules and the additions that a redirect gets. */
export interface RedirectTarget {
  readonly destination: Destination;
  readonly params: LinkParams | undefined;
  /** Known only if there are `params`. */
  readonly isOnSite: boolean;
}

/** `undefined` if `rewriteRedirects` leaves the URL. */
export function targetOf(url: string, request: AnsweredRequest): RedirectTarget | undefined {
  const { rewriteRedirects } = request.options;
  if (typeof rewriteRedirects === 'function' ? !isChosenBy(rewriteRedirects, url, request) : !rewriteRedirects) {
    return undefined;
  }
  const { site } = request;
  // 'known' follows a URL as the browser would, so that a page of this site is recognised however its URL is written.
  const target = resolveUrl(site, url, request, rewriteRedirects === 'known' ? request : undefined);
  const destination =
    request.destinationOfMoved(url) ??
    target.destination ??
    (rewriteRedirects !== 'known' || target.isOnSite() ? site.home : undefined);
  if (!destination) return undefined;
  const params = paramsFor(site, destination, url, target);
  return { destination, params, isOnSite: params !== undefined && target.isOnSite() };
}

function isChosenBy(predicate: Callback, url: string, request: AnsweredRequest): boolean {
  const answer = request.invoke(predicate, url);
  if (isThenable(answer)) throw invalidOption('"rewriteRedirects" must return true or false, not a promise');
  return Boolean(answer);
}
