import { checkString } from '../arguments';
import { invalidOption, ParamEncoderError } from '../errors';
import { type Callback, Options } from '../options';
import { policyOf } from '../params/param-encoder';
import { Policy, POLICY_KEYS } from '../params/policy';
import { nearest } from '../spelling';
import { Destinations } from './destinations';
import { readPublicUrl } from './public-url';
import { compileRoute, type Route } from './route';

const SITE_KEYS = [...POLICY_KEYS, 'encoder', 'destinations', 'routes', 'publicUrl', 'transformUrl'] as const;

type SiteKey = (typeof SITE_KEYS)[number];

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

  policyFor(url: string): Policy {
    return this.#destinations.find(url) ?? this.policy;
  }

  pathOf(name: unknown, params: unknown): string {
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
