// The helpers that `createLinks` returns and that the middleware adds to a request.

import { invalidOption } from '../errors';
import { checkUrl } from '../input/values';
import { decodeQuery } from '../params/operations/decode';
import { encodeQuery } from '../params/operations/encode';
import { compiledOf } from '../params/param-encoder';
import type { Decoded } from '../params/types';
import { planLink, planRouteLink } from './plan';
import type { CurrentRequest } from './request';
import type { Site } from './site';
import { argumentOf } from './template-arguments';
import type { Links } from './types';
import { newCall, readCarry, report, writeLink } from './write';

type Request = CurrentRequest | undefined;

export function linksFor(site: Site, request: Request): Links {
  return {
    encodeParams: (data) => encodeParams(site, request, data),
    buildUrl: (url: unknown, data?: unknown, options?: unknown) => buildUrl(site, request, url, data, options),
    urlFor: (name: unknown, params?: unknown, data?: unknown, options?: unknown) =>
      urlFor(site, request, name, params, data, options),
  };
}

export function decodeParams(site: Site, request: CurrentRequest, encoder: unknown): Decoded {
  const policy = compiledOf(encoder)?.policy;
  // Any other argument is what `promise.then(req.decodeParams)` passes, but options would silently not apply.
  if (!policy && typeof encoder === 'object' && encoder !== null && 'rules' in encoder) {
    throw invalidOption('The argument of decodeParams must be a ParamEncoder: pass new ParamEncoder(options)');
  }
  const call = newCall(site, request, policy ?? site.home.policy);
  const decoded = decodeQuery(call, request.query.text);
  report(site, request, call, 'decode');
  return decoded;
}

function encodeParams(site: Site, request: Request, data: unknown): string {
  const call = newCall(site, request, site.home.policy);
  const query = encodeQuery(call, argumentOf(data));
  report(site, request, call, 'encode');
  return query;
}

function buildUrl(site: Site, request: Request, given: unknown, data: unknown, options: unknown): string {
  const url = checkUrl(given);
  const carry = readCarry(options);
  return writeLink(site, request, planLink(site, request, url), argumentOf(data), carry);
}

function urlFor(site: Site, request: Request, name: unknown, params: unknown, data: unknown, options: unknown): string {
  const path = site.routeNamed(name).pathUnder(site.address.basePath, argumentOf(params));
  const carry = readCarry(options);
  return writeLink(site, request, planRouteLink(site, request, path), argumentOf(data), carry);
}
