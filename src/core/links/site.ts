import { ParamEncoderError } from '../errors';
import { checkString } from '../input/arguments';
import type { Callback, Options } from '../input/options';
import { nearest } from '../input/typos';
import type { Listeners } from '../params/changes/dispatch';
import { policyOf } from '../params/param-encoder';
import {
  ADDITION_KEYS,
  type AdditionOptions,
  overriding,
  readAdditionOptions,
} from '../params/policy/addition-options';
import { Policy, POLICY_KEYS } from '../params/policy/policy';
import { ALPHABETS } from '../percent/alphabet';
import { type Destination, Destinations } from './destinations';
import { readPublicUrl } from './prefix';
import { Route } from './route';
import type { SiteKey } from './site-options';
import { SiteParams } from './site-params';
import { Warnings } from './warnings';

const ALLOWED_BESIDE_ENCODER: readonly string[] = ['onChange', '$schema', ...ADDITION_KEYS];

/** The options that `createLinks` and the middleware share, compiled. */
export class Site implements Listeners {
  /** The top-level rules, for a URL that matches no destination. */
  readonly home: Destination;
  readonly destinations: Destinations;
  /** That of `home`, and that of each destination. */
  readonly policies: readonly Policy[];
  /** The top-level `addParams` and `carryParams`. Beside `encoder`, each replaces the encoder's own. */
  readonly additionOptions: AdditionOptions;
  readonly params: SiteParams;
  readonly publicUrl: string | undefined;
  /** `undefined` in production and in a browser. */
  readonly warnings: Warnings | undefined = Warnings.create();
  /** These two are called for the changes at every destination, so they are part of no policy. */
  readonly onChange: Callback | undefined;
  readonly onReport: Callback | undefined;
  readonly transformUrl: Callback | undefined;
  /** Whether no option but the top-level rules can change the URL of a route. */
  readonly hasPlainRoutes: boolean;
  readonly #routes: ReadonlyMap<string, Route>;

  constructor(given: Options<SiteKey>) {
    this.home = { key: undefined, policy: readyPolicy(given) ?? new Policy(given, undefined), scope: 'path' };
    this.publicUrl = readPublicUrl(given);
    this.onChange = given.callback('onChange');
    this.onReport = given.callback('onReport');
    this.transformUrl = given.callback('transformUrl');
    this.destinations = new Destinations(given.entries('destinations'), this.publicUrl);
    this.#routes = new Map(given.entries('routes').map(([name, pattern]) => [name, new Route(name, pattern)]));
    this.policies = [this.home, ...this.destinations.all].map(({ policy }) => policy);
    const { rules, additionOptions } = this.home.policy;
    this.additionOptions = overriding(
      readAdditionOptions(given, (name) => rules.keyOf(name)),
      additionOptions,
    );
    this.params = new SiteParams(this.home, this.additionOptions, this.destinations, this.publicUrl);
    this.hasPlainRoutes =
      !this.transformUrl &&
      !this.params.isUsed &&
      this.policies.length === 1 &&
      !ALPHABETS.link.illegal.test(this.publicUrl ?? '');
    for (const policy of this.policies) {
      this.warnings?.checkNames(policy, policy === this.home.policy ? this.additionOptions : policy.additionOptions);
    }
  }

  routeNamed(name: unknown): Route {
    const field = checkString(name, 'The name of a route');
    const route = this.#routes.get(field);
    if (route) return route;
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
  const overruled = given.firstOf(POLICY_KEYS.filter((key) => !ALLOWED_BESIDE_ENCODER.includes(key)));
  if (overruled) throw given.invalid(overruled, 'left out beside "encoder", which has its own');
  return policy;
}
