// Whose rules a redirect gets.

import { invalidOption } from '../errors';
import type { Callback } from '../input/options';
import { isThenable } from '../input/values';
import type { Destination } from '../links/destinations';
import { resolveUrl } from '../links/resolve';
import type { AnsweredRequest } from './request';

/** `undefined` if `rewriteRedirects` leaves the URL. */
export function destinationOf(url: string, request: AnsweredRequest): Destination | undefined {
  const { rewriteRedirects } = request.options;
  if (typeof rewriteRedirects === 'function' ? !isChosenBy(rewriteRedirects, url, request) : !rewriteRedirects) {
    return undefined;
  }
  const moved = request.destinationOfMoved(url);
  if (moved) return moved;
  const { site } = request;
  // 'known' follows a URL as the browser would, so that a page of this site is recognised however its URL is written.
  const target = resolveUrl(site, url, request, rewriteRedirects === 'known' ? request : undefined);
  return target.destination ?? (rewriteRedirects !== 'known' || target.isOnSite() ? site.home : undefined);
}

function isChosenBy(predicate: Callback, url: string, request: AnsweredRequest): boolean {
  const answer = request.invoke(predicate, url);
  if (isThenable(answer)) throw invalidOption('"rewriteRedirects" must return true or false, not a promise');
  return Boolean(answer);
}
