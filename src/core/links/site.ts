import { invalidOption, ParamEncoderError } from '../errors';
import { checkInput, checkString } from '../input/arguments';
import { type Callback, Options } from '../input/options';
import { nearest } from '../input/typos';
import { checkUrl } from '../input/values';
import { buildUrl } from '../params/build';
import { Call, type RequestQuery } from '../params/call';
import { decodeQuery } from '../params/decode';
import { encodeQuery } from '../params/encode';
import { policyOf } from '../params/param-encoder';
import { Policy, POLICY_KEYS } from '../params/policy';
import type { Change, Decoded } from '../params/types';
import { ALPHABETS } from '../percent/alphabet';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { isLocalUrl } from '../uri/local';
import { type Destination, Destinations } from './destinations';
import { readPublicUrl } from './prefix';
import { Route } from './route';
import type { Links, Report } from './types';

const SITE_KEYS = [
  ...POLICY_KEYS,
  'encoder',
  'destinations',
  'routes',
  'publicUrl',
  'transformUrl',
  'onReport',
] as const;

/** `createLinks` accepts and ignores these, so that it can share one file of options with the middleware. */
const MIDDLEWARE_KEYS = [
  'rewriteRedirects',
  'redirectByPage',
  'maxResponseHeaderSize',
  'redirectHeaders',
  'reportOnly',
  'onError',
  'viewHelpers',
] as const;

export type MiddlewareKey = (typeof MIDDLEWARE_KEYS)[number];
type SiteKey = (typeof SITE_KEYS)[number];

/** Calls one of the user's callbacks. */
type Invoke = (callback: Callback, value: unknown) => unknown;

/** The request that a helper is called in. */
export interface CurrentRequest extends RequestQuery {
  /** Adds the request to the arguments, and watches a promise. */
  invoke: Invoke;
  /** Hears of a link that `transformUrl` has moved, and that may no longer match the destination it was made for. */
  rememberMoved(link: string, destination: Destination): void;
}

/** Reads the options of `createLinks` or of the middleware. `owner` names the function in errors. */
export function siteOptions(options: unknown, owner: string): Options<SiteKey | MiddlewareKey> {
  if (policyOf(options)) throw invalidOption(`Expected options for ${owner}: a ParamEncoder goes under "encoder"`);
  return new Options(options, [...SITE_KEYS, ...MIDDLEWARE_KEYS], `the options of ${owner}`);
}

/** The options that `createLinks` and the middleware share, compiled. It makes the queries and links. */
export class Site {
  /** The top-level rules, for a URL that matches no destination. */
  readonly home: Destination;
  readonly destinations: Destinations;
  readonly publicUrl: string | undefined;
  /** These two hear of the changes at every destination, so they are part of no policy. */
  readonly onChange: Callback | undefined;
  readonly onReport: Callback | undefined;
  readonly #transformUrl: Callback | undefined;
  readonly #routes: ReadonlyMap<string, Route>;

  constructor(given: Options<SiteKey>) {
    this.home = { key: undefined, policy: readyPolicy(given) ?? new Policy(given, undefined) };
    this.publicUrl = readPublicUrl(given);
    this.onChange = given.callback('onChange');
    this.onReport = given.callback('onReport');
    this.#transformUrl = given.callback('transformUrl');
    this.destinations = new Destinations(given.entries('destinations'), this.publicUrl);
    this.#routes = new Map(given.entries('routes').map(([name, pattern]) => [name, new Route(name, pattern)]));
  }

  get hasListener(): boolean {
    return this.onChange !== undefined || this.onReport !== undefined;
  }

  linksFor(request: CurrentRequest | undefined): Links {
    return {
      encodeParams: (data) => {
        const call = this.#callUnder(this.home.policy, request);
        return this.#finish(call, encodeQuery(call, data), 'encode', undefined, request);
      },
      buildUrl: (url, data) => this.#link('', checkUrl(url), data, request),
      urlFor: (name, params, data) =>
        this.#link(this.publicUrl ?? '', this.#routeNamed(name).pathFor(params), data, request),
    };
  }

  decodeParams(encoder: unknown, request: CurrentRequest): Decoded {
    const policy = policyOf(encoder);
    // Any other argument is what `promise.then(req.decodeParams)` passes, but options would silently not apply.
    if (!policy && typeof encoder === 'object' && encoder !== null && 'rules' in encoder) {
      throw invalidOption('The argument of decodeParams must be a ParamEncoder: pass new ParamEncoder(options)');
    }
    const call = this.#callUnder(policy ?? this.home.policy, request);
    return this.#finish(call, decodeQuery(call, request.query), 'decode', undefined, request);
  }

  /** Calls the `onChange` of a policy and that of the site. */
  notify(changes: readonly Change[], policy: Policy, invoke: Invoke): void {
    for (const change of changes) {
      if (policy.onChange) invoke(policy.onChange, change);
      if (this.onChange) invoke(this.onChange, change);
    }
  }

  /** @param prefix - goes before `url` if that is, and stays, a path from the root */
  #link(prefix: string, url: string, data: unknown, request: CurrentRequest | undefined): string {
    const transformUrl = this.#transformUrl;
    // What the browser will get has its blanks and line breaks escaped, and may lead elsewhere than the bare text.
    const asSent =
      transformUrl || this.destinations.all.length > 0 ? percentEncodeKeepingEscapes(url, ALPHABETS.link) : url;
    const destination = this.destinations.find(prefix + asSent) ?? this.home;
    const moved =
      transformUrl && isLocalUrl(asSent)
        ? checkInput(invokerFor(request)(transformUrl, url), 'What transformUrl returns')
        : url;
    const call = this.#callUnder(destination.policy, request);
    const link = buildUrl(call, prefix !== '' && isLocalUrl(moved) ? prefix + moved : moved, data);
    if (moved !== url) request?.rememberMoved(link, destination);
    return this.#finish(call, link, 'link', destination.key, request);
  }

  #routeNamed(name: unknown): Route {
    const field = checkString(name, 'The name of a route');
    const route = this.#routes.get(field);
    if (route) return route;
    const guess = nearest(field, this.#routes.keys(), Infinity);
    const hint = guess === undefined ? '"routes" has none' : `the nearest is "${guess}"`;
    throw new ParamEncoderError('UNKNOWN_ROUTE', `No route is named "${field}"; ${hint}`, { field });
  }

  #callUnder(policy: Policy, request: CurrentRequest | undefined): Call {
    const call = new Call(policy, this.hasListener);
    call.request = request;
    return call;
  }

  #finish<Result>(
    call: Call,
    result: Result,
    source: Report['source'],
    destination: string | undefined,
    request: CurrentRequest | undefined,
  ): Result {
    const changes = call.changes?.all;
    if (!changes?.length) return result;
    const invoke = invokerFor(request);
    this.notify(changes, call.policy, invoke);
    if (this.onReport) invoke(this.onReport, { source, changes, ...(destination !== undefined && { destination }) });
    return result;
  }
}

function invokerFor(request: CurrentRequest | undefined): Invoke {
  return (callback, value) => (request ? request.invoke(callback, value) : callback(value));
}

function readyPolicy(given: Options<SiteKey>): Policy | undefined {
  const encoder = given.get('encoder');
  if (encoder === undefined) return undefined;
  const policy = policyOf(encoder);
  if (!policy) throw given.invalid('encoder', 'a ParamEncoder');
  const overruled = given.firstOf(POLICY_KEYS.filter((key) => key !== 'onChange' && key !== '$schema'));
  if (overruled) throw given.invalid(overruled, 'left out beside "encoder", which has its own');
  return policy;
}
