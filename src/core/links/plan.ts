// Decides where a link leads, whose rules it gets, and which parameters are added to it.

import { checkInput } from '../input/arguments';
import type { Callback } from '../input/options';
import type { AddedParams } from '../params/additions/added-params';
import type { CompiledEncoder } from '../params/param-encoder';
import { ALPHABETS } from '../percent/alphabet';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { asBrowserTrims } from '../uri/browser';
import { isLocalUrl } from '../uri/local';
import { isPlainUrl } from '../uri/plain';
import type { RequestAddress } from './address';
import type { BasePath } from './base-path';
import type { LinkPlan } from './built-links';
import { Destination } from './destination';
import { type CurrentRequest, invokerFor } from './request';
import type { Site } from './site';

/** The plan for `buildUrl`. */
export function planLink(site: Site, request: CurrentRequest | undefined, given: string): LinkPlan {
  const { basePath } = site.address;
  if (site.transformUrl || !isPlainUrl(given)) {
    return planAnyLink(site, request, basePath.text !== '' && isPath(given) ? basePath.addTo(given) : given, '');
  }
  return planPlainLink(site, request, given.startsWith('/') ? basePath.addTo(given) : given);
}

/** The plan for `urlFor`. The path of a route is escaped, and has no dot segment. */
export function planRouteLink(site: Site, request: CurrentRequest | undefined, path: string): LinkPlan {
  const { root, hasPlainRoot } = site.address;
  return site.transformUrl || !hasPlainRoot
    ? planAnyLink(site, request, path, root)
    : planPlainLink(site, request, root + path);
}

/** The fast path, for a URL that a browser takes as it is written. */
function planPlainLink(site: Site, request: CurrentRequest | undefined, url: string): LinkPlan {
  const { home, address } = site;
  const destination = site.destinations.findPlain(url) ?? home;
  const addedParams = site.hasAddedParams
    ? destination.addedParams(address.isPlainOnSite(url, request))
    : destination.none;
  return { url, isPlain: true, home, destination, addedParams, isMoved: false, hasOwnRules: false };
}

/** @param root - is put before `url` if that is, and stays, a path from the root */
function planAnyLink(site: Site, request: CurrentRequest | undefined, url: string, root: string): LinkPlan {
  const { transformUrl, destinations, home, address } = site;
  const sent = transformUrl || destinations.all.length > 0 || site.hasAddedParams ? asSent(url) : url;
  // The destination is chosen before `transformUrl`, and the site is judged after it.
  const destination = destinations.find(root + sent) ?? home;
  const moved = transformUrl && isLocalUrl(sent) ? transform(transformUrl, url, address.basePath, request) : url;
  const full = root !== '' && isLocalUrl(moved) ? root + moved : moved;
  const isMoved = moved !== url;
  const addedParams = addedParamsFor(site, destination, isMoved ? asSent(full) : root + sent, request);
  return { url: full, isPlain: false, home, destination, addedParams, isMoved, hasOwnRules: false };
}

/** A link to a page under that page's own rules. It gets the added parameters of its path, unless the page has its own. */
export function planPageLink(site: Site, request: RequestAddress, encoder: CompiledEncoder, path: string): LinkPlan {
  const url = asSent(site.address.basePath.addTo(path));
  const { options } = addedParamsFor(site, site.destinations.find(url) ?? site.home, url, request);
  return { ...planOwnLink(encoder, url), home: site.home, addedParams: encoder.addedParams.orElse(options) };
}

/** A link under one encoder, with no other options. */
export function planOwnLink(encoder: CompiledEncoder, path: string): LinkPlan {
  const home = new Destination(encoder);
  return {
    url: asSent(path),
    isPlain: false,
    home,
    destination: home,
    addedParams: encoder.addedParams,
    isMoved: false,
    hasOwnRules: true,
  };
}

/** The `addParams` and `carryParams` of a URL that is built or rewritten under the rules of `destination`. */
export function addedParamsFor(
  site: Site,
  destination: Destination,
  url: string,
  request: RequestAddress | undefined,
): AddedParams {
  // "https:other.example" is a path on an https page and a host on an http one, and a proxy may hide which this is.
  if (!site.hasAddedParams || (!url.startsWith('/') && /^https?:(?![/\\]{2})/i.test(asBrowserTrims(url)))) {
    return destination.none;
  }
  return destination.addedParams(site.address.isOnSite(url, request));
}

/** `transformUrl` knows nothing of the base path. */
function transform(
  transformUrl: Callback,
  path: string,
  basePath: BasePath,
  request: CurrentRequest | undefined,
): string {
  const result = checkInput(invokerFor(request)(transformUrl, basePath.removeFrom(path)), 'What transformUrl returns');
  return isPath(result) ? basePath.text + result : result;
}

function isPath(url: string): boolean {
  return isLocalUrl(asSent(url));
}

/** A browser gets a link with its blanks and line breaks escaped, which may lead elsewhere than the bare text. */
function asSent(url: string): string {
  return percentEncodeKeepingEscapes(url, ALPHABETS.link);
}
