// The one place that says where a URL leads: to which destination, and whether that is on this site.

import type { LinkParams } from '../params/additions/link-params';
import { asBrowserTrims, browserUrl } from '../uri/browser';
import { isLocalUrl } from '../uri/local';
import { pathOf } from '../uri/request-target';
import { outlineOf } from '../uri/split';
import type { Destination } from './destinations';
import { leadsUnder } from './prefix';
import { type CurrentRequest, originOrStandIn } from './request';
import type { Site } from './site';

/** Where a URL leads. */
export interface Target {
  /** `undefined` if no key of `destinations` matches. */
  readonly destination: Destination | undefined;
  /** A function, since it may have to parse the URL, and most callers do not ask. */
  isOnSite(): boolean;
}

/**
 * @param followedFrom - the request whose URL a relative one is resolved against, as a browser that follows a
 * redirect does. Without it, a URL matches a destination only as it is written.
 */
export function resolveUrl(
  site: Site,
  url: string,
  request: CurrentRequest | undefined,
  followedFrom?: CurrentRequest,
): Target {
  return {
    destination: site.destinations.find(url) ?? (followedFrom && findAsFollowed(site, url, followedFrom)),
    isOnSite: () => isOnSite(site, url, request),
  };
}

function isOnSite({ publicUrl }: Site, url: string, request: CurrentRequest | undefined): boolean {
  if (isLocalUrl(url)) return true;
  const { beforeQuery } = outlineOf(url);
  return (
    leadsUnder(beforeQuery, originOrStandIn(request)) || (publicUrl !== undefined && leadsUnder(beforeQuery, publicUrl))
  );
}

function findAsFollowed(
  { publicUrl, destinations }: Site,
  url: string,
  request: CurrentRequest,
): Destination | undefined {
  if (destinations.all.length === 0) return undefined;
  if (isLocalUrl(url)) return publicUrl === undefined ? undefined : destinations.find(new URL(url, publicUrl).href);
  const origin = originOrStandIn(request);
  const { beforeQuery } = outlineOf(url);
  const target = browserUrl(beforeQuery, (publicUrl ?? origin) + pathOf(request.target));
  if (!target) return undefined;
  const byUrl = destinations.find(target.href);
  if (byUrl || !leadsUnder(beforeQuery, origin) || !isLocalUrl(target.pathname)) return byUrl;
  return destinations.find(target.pathname);
}

/** The `addParams` and `carryParams` of a URL that is built or rewritten under the rules of `destination`. */
export function paramsFor(site: Site, destination: Destination, url: string, target: Target): LinkParams | undefined {
  // "https:other.example" is a path on an https page and a host on an http one, and a proxy may hide which this is.
  if (!site.params.isUsed || (!url.startsWith('/') && /^https?:(?![/\\]{2})/i.test(asBrowserTrims(url)))) {
    return undefined;
  }
  return site.params.forUrl(destination, target.isOnSite());
}
