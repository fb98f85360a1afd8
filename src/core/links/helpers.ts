// The helpers that `createLinks` returns and that the middleware adds to a request.

import { invalidOption } from '../errors';
import { checkInput } from '../input/arguments';
import { parseBoolean } from '../input/options';
import { checkUrl } from '../input/values';
import { LinkParams, NO_ADDITION_OPTIONS } from '../params/additions/link-params';
import { Call } from '../params/call/call';
import { dispatchChanges, type Invoke, invokeDirectly, newChangeList } from '../params/changes/dispatch';
import { buildUrl } from '../params/operations/build';
import { decodeQuery } from '../params/operations/decode';
import { encodeQuery } from '../params/operations/encode';
import { policyOf } from '../params/param-encoder';
import { Additions, NOTHING_ADDED } from '../params/pipeline/additions';
import { Carrying, Forwarding } from '../params/pipeline/from-request';
import type { Policy } from '../params/policy/policy';
import type { Decoded } from '../params/types';
import { ALPHABETS } from '../percent/alphabet';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { isLocalUrl } from '../uri/local';
import type { CurrentRequest } from './request';
import { paramsFor, resolveUrl } from './resolve';
import type { Site } from './site';
import type { Links, Report } from './types';

type Request = CurrentRequest | undefined;

export function linksFor(site: Site, request: Request): Links {
  return {
    encodeParams: (data) => encodeParams(site, request, data),
    buildUrl: (url: unknown, data?: unknown, options?: unknown) =>
      link(site, request, '', checkUrl(url), data, options),
    urlFor: (name: unknown, params?: unknown, data?: unknown, options?: unknown) =>
      urlFor(site, request, name, params, data, options),
  };
}

export function decodeParams(site: Site, request: CurrentRequest, encoder: unknown): Decoded {
  const policy = policyOf(encoder);
  // Any other argument is what `promise.then(req.decodeParams)` passes, but options would silently not apply.
  if (!policy && typeof encoder === 'object' && encoder !== null && 'rules' in encoder) {
    throw invalidOption('The argument of decodeParams must be a ParamEncoder: pass new ParamEncoder(options)');
  }
  const call = newCall(site, request, policy ?? site.home.policy);
  const decoded = decodeQuery(call, request.query.text);
  report(site, request, call, 'decode', undefined);
  return decoded;
}

function encodeParams(site: Site, request: Request, data: unknown): string {
  const call = newCall(site, request, site.home.policy);
  const query = encodeQuery(call, data);
  report(site, request, call, 'encode', undefined);
  return query;
}

function urlFor(site: Site, request: Request, name: unknown, params: unknown, data: unknown, options: unknown): string {
  const path = site.routeNamed(name).pathFor(params);
  const prefix = site.publicUrl ?? '';
  const { rules, maxLength } = site.home.policy;
  // A route's path has no query and is escaped already, so mostly nothing is left to do.
  const isDone = data === undefined && options === undefined && site.hasPlainRoutes && rules.required.length === 0;
  return isDone && prefix.length + path.length <= maxLength
    ? prefix + path
    : link(site, request, prefix, path, data, options);
}

/** @param prefix - is put before `url` if that is, and stays, a path from the root */
function link(site: Site, request: Request, prefix: string, url: string, data: unknown, options: unknown): string {
  const { transformUrl } = site;
  const carry = readCarry(options);
  const sent = transformUrl || site.destinations.all.length > 0 || site.params.isUsed ? asSent(url) : url;
  const target = resolveUrl(site, prefix + sent, request);
  const destination = target.destination ?? site.home;
  const moved =
    transformUrl && isLocalUrl(sent)
      ? checkInput(invokerFor(request)(transformUrl, url), 'What transformUrl returns')
      : url;
  const full = prefix !== '' && isLocalUrl(moved) ? prefix + moved : moved;

  let params: LinkParams | undefined;
  if (site.params.isUsed) {
    // The destination is chosen before `transformUrl`, and the site is judged after it.
    const final = moved === url ? prefix + sent : asSent(full);
    params = paramsFor(site, destination, final, moved === url ? target : resolveUrl(site, final, request));
  }
  const additions = additionsFor(destination.policy, params, request, carry);
  const call = newCall(site, request, destination.policy);
  const built = buildUrl(call, full, additions, data);
  if (moved !== url) request?.rememberMoved(built, destination);
  if (site.params.isUsed) request?.rememberLink(built, additions ?? NOTHING_ADDED);
  report(site, request, call, 'link', destination.key);
  return built;
}

function additionsFor(
  policy: Policy,
  given: LinkParams | undefined,
  request: Request,
  carry: boolean | 'all',
): Additions | undefined {
  if (carry !== 'all') return given && new Additions(given, carry && request ? Carrying.of(given, request) : undefined);
  const params = given ?? new LinkParams(policy, NO_ADDITION_OPTIONS, false);
  return new Additions(params, new Forwarding(params, request?.clientQuery));
}

/** What the browser will get has its blanks and line breaks escaped, and may lead elsewhere than the bare text. */
function asSent(url: string): string {
  return percentEncodeKeepingEscapes(url, ALPHABETS.link);
}

/** Other keys are not refused: Handlebars passes an object of its own as the last argument of every helper. */
function readCarry(options: unknown): boolean | 'all' {
  const carry = typeof options === 'object' ? parseBoolean((options as { carry?: unknown } | null)?.carry) : undefined;
  if (carry === undefined || carry === 'all' || typeof carry === 'boolean') return carry ?? true;
  throw invalidOption(`"carry" must be true, false or 'all'`);
}

function newCall(site: Site, request: Request, policy: Policy): Call {
  const warnOfKey = site.warnings?.forIgnoredKeys(site, policy, request);
  return new Call(policy, newChangeList(policy, site), { request, warnOfKey });
}

/** @param destination - the key of `destinations` whose rules applied */
function report(
  site: Site,
  request: Request,
  call: Call,
  source: Report['source'],
  destination: string | undefined,
): void {
  const changes = call.changes?.all;
  if (!changes?.length) return;
  const invoke = invokerFor(request);
  dispatchChanges(changes, { key: destination, policy: call.policy }, site, invoke);
  if (site.onReport) invoke(site.onReport, { source, changes, ...(destination !== undefined && { destination }) });
}

function invokerFor(request: Request): Invoke {
  return request ? (callback, value): unknown => request.invoke(callback, value) : invokeDirectly;
}
