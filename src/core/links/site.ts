import { ParamEncoderError } from '../errors';
import { checkString } from '../input/arguments';
import type { Callback, Options } from '../input/options';
import { nearest } from '../input/typos';
import { AddedParams } from '../params/additions/added-params';
import { ADDED_KEYS, overriding, readAddedOptions } from '../params/additions/options';
import type { Listeners } from '../params/changes/dispatch';
import { compiledOf, type CompiledEncoder, compileEncoder } from '../params/param-encoder';
import { type Policy, POLICY_KEYS } from '../params/policy/policy';
import { Address } from './address';
import type { Ending } from './built-links';
import { Destination } from './destination';
import { Destinations } from './destinations';
import { readDestinations } from './read-destinations';
import { Route } from './route';
import type { SiteKey } from './site-options';
import { Warnings } from './warnings';

const ALLOWED_BESIDE_ENCODER: readonly string[] = ['onChange', '$schema', ...ADDED_KEYS];

/** The options that `createLinks` and the middleware share, compiled. */
export class Site implements Listeners {
  readonly address: Address;
  /** The top-level options, for a URL that matches no destination. */
  readonly home: Destination;
  readonly destinations: Destinations;
  /** The policy of `home`, and that of each destination. */
  readonly policies: readonly Policy[];
  /** Whether any URL gets fixed or carried parameters. */
  readonly hasAddedParams: boolean;
  /** `undefined` in production and in a browser. */
  readonly warnings: Warnings | undefined = Warnings.create();
  /** These two are called for the changes at every destination, so they are part of no policy. */
  readonly onChange: Callback | undefined;
  readonly onReport: Callback | undefined;
  readonly transformUrl: Callback | undefined;
  /** The endings of links that take nothing from a request. */
  readonly endings = new Map<AddedParams, Ending>();
  private readonly routes: ReadonlyMap<string, Route>;

  constructor(given: Options<SiteKey>) {
    this.home = new Destination(readEncoderOption(given) ?? compileEncoder(given, undefined));
    this.address = Address.read(given);
    this.onChange = given.callback('onChange');
    this.onReport = given.callback('onReport');
    this.transformUrl = given.callback('transformUrl');
    this.destinations = new Destinations(
      readDestinations(given.entries('destinations'), this.home.own.options),
      this.address,
    );
    this.destinations.check();
    this.routes = new Map(given.entries('routes').map(([name, pattern]) => [name, new Route(name, pattern)]));
    const all = [this.home, ...this.destinations.all];
    this.policies = all.map(({ policy }) => policy);
    this.hasAddedParams = all.some(({ own }) => !own.isEmpty);
    this.warnings?.checkNames(all, given.entries('routes'));
  }

  /** The same options for an app at another address. */
  at(address: Address): Site {
    return Object.assign(Object.create(Site.prototype) as Site, this, {
      address,
      destinations: this.destinations.at(address),
    });
  }

  routeNamed(name: unknown): Route {
    const field = checkString(name, 'The name of a route');
    const route = this.routes.get(field);
    if (route) return route;
    const guess = nearest(field, this.routes.keys(), Infinity);
    const hint = guess === undefined ? '"routes" has none' : `the nearest is "${guess}"`;
    throw new ParamEncoderError('UNKNOWN_ROUTE', `No route is named "${field}"; ${hint}`, { field });
  }
}

/** Beside `encoder`, `addParams` and `carryParams` replace the encoder's own. */
function readEncoderOption(given: Options<SiteKey>): CompiledEncoder | undefined {
  if (given.get('encoder') === undefined) return undefined;
  const encoder = compiledOf(given.get('encoder'));
  if (!encoder) throw given.invalid('encoder', 'a ParamEncoder');
  const overruled = given.firstOf(POLICY_KEYS.filter((key) => !ALLOWED_BESIDE_ENCODER.includes(key)));
  if (overruled) throw given.invalid(overruled, 'left out beside "encoder", which has its own');
  if (!given.firstOf(ADDED_KEYS)) return encoder;
  const { policy, addedParams } = encoder;
  const options = overriding(readAddedOptions(given, policy), addedParams.options);
  return { policy, addedParams: new AddedParams(policy, options, true) };
}
