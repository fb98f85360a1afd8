import { invalidOption, ParamEncoderError } from '../errors';
import { checkInput, checkString } from '../input/arguments';
import { type Callback, Options } from '../input/options';
import { nearest } from '../input/typos';
import { checkUrl } from '../input/values';
import { buildUrl } from '../params/build';
import { Call, distinctChanges } from '../params/call';
import { encodeQuery } from '../params/encode';
import { policyOf } from '../params/param-encoder';
import { Policy, POLICY_KEYS } from '../params/policy';
import { ALPHABETS } from '../percent/alphabet';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { isLocalUrl } from '../uri/local';
import { Destinations } from './destinations';
import { readPublicUrl } from './public-url';
import { compileRoute, type Route } from './route';
import type { Links } from './types';

const SITE_KEYS = [...POLICY_KEYS, 'encoder', 'destinations', 'routes', 'publicUrl', 'transformUrl'] as const;

type SiteKey = (typeof SITE_KEYS)[number];

/** Whom a site works for: a request, or a job with none. */
export interface Requester {
  /** Calls one of the user's callbacks. The middleware adds the request, and watches a promise. */
  deliver(callback: Callback, value: unknown): unknown;
  /** Hears of a link that `transformUrl` has moved, and that may no longer match the destination it was made for. */
  rememberMoved(link: string, policy: Policy): void;
}

/** Reads the options of a site, and those that its `owner` adds. */
export function siteOptions<Key extends string>(options: unknown, owner: string, more: Key[]): Options<SiteKey | Key> {
  if (policyOf(options)) throw invalidOption(`Expected options for ${owner}: a ParamEncoder goes under "encoder"`);
  return new Options(options, [...SITE_KEYS, ...more], `the options of ${owner}`);
}

/** The options that `createLinks` and the middleware share, checked and compiled. */
export class Site {
  /** The top-level rules. */
  readonly policy: Policy;
  readonly publicUrl: string | undefined;
  /** Hears of the changes at every destination, so it is not part of `policy`. */
  readonly onChange: Callback | undefined;
  readonly transformUrl: Callback | undefined;
  readonly #destinations: Destinations;
  readonly #routes: ReadonlyMap<string, Route>;

  constructor(given: Options<SiteKey>) {
    this.policy = readyPolicy(given) ?? new Policy(given, undefined);
    this.publicUrl = readPublicUrl(given);
    this.onChange = given.callback('onChange');
    this.transformUrl = given.callback('transformUrl');
    this.#destinations = new Destinations(given.entries('destinations'), this.publicUrl);
    this.#routes = new Map(given.entries('routes').map(([name, pattern]) => [name, compileRoute(name, pattern)]));
  }

  linksFor(requester: Requester): Links {
    return {
      encodeParams: (data) => {
        const call = this.callUnder(this.policy);
        return this.report(call, encodeQuery(call, data), requester);
      },
      buildUrl: (url, data) => this.#link('', checkUrl(url), data, requester),
      urlFor: (name, params, data) => this.#link(this.publicUrl ?? '', this.#pathOf(name, params), data, requester),
    };
  }

  callUnder(policy: Policy, maxLength?: number): Call {
    return new Call(policy, this.onChange !== undefined, maxLength);
  }

  report<Result>({ changes, policy }: Call, result: Result, requester: Pick<Requester, 'deliver'>): Result {
    for (const change of changes?.length ? distinctChanges(changes) : []) {
      if (policy.onChange) requester.deliver(policy.onChange, change);
      if (this.onChange) requester.deliver(this.onChange, change);
    }
    return result;
  }

  policyFor(url: string): Policy {
    return this.#destinations.find(url) ?? this.policy;
  }

  /** @param prefix - goes before `url` if that is, and stays, a path from the root */
  #link(prefix: string, url: string, data: unknown, requester: Requester): string {
    const { transformUrl } = this;
    // What the browser will get has its blanks and line breaks escaped, and may lead elsewhere than the bare text.
    const asSent = percentEncodeKeepingEscapes(url, ALPHABETS.link);
    const policy = this.policyFor(prefix + asSent);
    const moved =
      transformUrl && isLocalUrl(asSent)
        ? checkInput(requester.deliver(transformUrl, url), 'What transformUrl returns')
        : url;
    const call = this.callUnder(policy);
    const link = buildUrl(call, prefix !== '' && isLocalUrl(moved) ? prefix + moved : moved, data);
    if (moved !== url) requester.rememberMoved(link, policy);
    return this.report(call, link, requester);
  }

  #pathOf(name: unknown, params: unknown): string {
    const field = checkString(name, 'The name of a route');
    const route = this.#routes.get(field);
    if (route) return route(params);
    const guess = nearest(field, this.#routes.keys(), Infinity);
    const hint = guess === undefined ? '"routes" has none' : `the nearest is "${guess}"`;
    throw new ParamEncoderError('UNKNOWN_ROUTE', `No route is named "${field}"; ${hint}`, { field });
  }
}

function readyPolicy(given: Options<SiteKey>): Policy | undefined {
  const encoder = given.get('encoder');
  if (encoder === undefined) return undefined;
  const policy = policyOf(encoder);
  if (!policy) throw given.invalid('encoder', 'a ParamEncoder');
  const overruled = POLICY_KEYS.find((key) => key !== 'onChange' && given.get(key) !== undefined);
  if (overruled) throw given.invalid(overruled, 'left out beside "encoder", which has its own');
  return policy;
}
