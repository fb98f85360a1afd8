// Whose rules a redirect gets.

import { invalidOption } from '../errors';
import type { Callback } from '../input/options';
import { isThenable } from '../input/values';
import type { Destination } from '../links/destinations';
import { leadsUnder } from '../links/prefix';
import { browserUrl } from '../uri/browser';
import { isLocalUrl } from '../uri/local';
import { pathOf } from '../uri/request-target';
import { outlineOf } from '../uri/split';
import { type AnsweredRequest, originOrStandIn } from './request';

/** `undefined` if `rewriteRedirects` leaves the URL. */
export function destinationOf(url: string, request: AnsweredRequest): Destination | undefined {
  const { rewriteRedirects } = request.options;
  if (typeof rewriteRedirects === 'function' ? !isChosenBy(rewriteRedirects, url, request) : !rewriteRedirects) {
    return undefined;
  }
  const { destinations, home } = request.site;
  const destination = request.destinationOfMoved(url) ?? destinations.find(url);
  if (destination) return destination;
  return rewriteRedirects === 'known' ? knownDestinationOf(url, request) : home;
}

function isChosenBy(predicate: Callback, url: string, request: AnsweredRequest): boolean {
  const answer = request.invoke(predicate, url);
  if (isThenable(answer)) throw invalidOption('"rewriteRedirects" must return true or false, not a promise');
  return Boolean(answer);
}

/** Follows a URL as the browser that sent the request would, so a page of this site is known by any spelling. */
function knownDestinationOf(url: string, request: AnsweredRequest): Destination | undefined {
  const { publicUrl, destinations, home } = request.site;
  if (isLocalUrl(url)) {
    const mayMatch = publicUrl !== undefined && destinations.all.length > 0;
    return (mayMatch ? destinations.find(new URL(url, publicUrl).href) : undefined) ?? home;
  }
  const origin = originOrStandIn(request);
  const { beforeQuery } = outlineOf(url);
  const target = browserUrl(beforeQuery, (publicUrl ?? origin) + pathOf(request.target));
  if (!target) return undefined;
  const destination = destinations.find(target.href);
  if (destination) return destination;
  if (!leadsUnder(beforeQuery, origin)) return publicUrl && leadsUnder(beforeQuery, publicUrl) ? home : undefined;
  return (isLocalUrl(target.pathname) ? destinations.find(target.pathname) : undefined) ?? home;
}
