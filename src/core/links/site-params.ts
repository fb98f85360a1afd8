import { LinkParams, NO_ADDITION_OPTIONS } from '../params/additions/link-params';
import { type AdditionOptions, overriding } from '../params/policy/addition-options';
import { splitUri } from '../uri/split';
import { type Destination, type Destinations, inDestination } from './destinations';

/** Which `addParams` and `carryParams` each URL gets. */
export class SiteParams {
  /** Whether any URL gets any. */
  readonly isUsed: boolean;
  readonly #topLevel: AdditionOptions;
  readonly #onSite = new Map<Destination, LinkParams | undefined>();
  readonly #offSite = new Map<Destination, LinkParams | undefined>();

  constructor(home: Destination, topLevel: AdditionOptions, destinations: Destinations, publicUrl: string | undefined) {
    this.#topLevel = topLevel;
    this.#onSite.set(home, LinkParams.of(home.policy, topLevel, true));
    for (const destination of destinations.all) {
      const { policy } = destination;
      this.#offSite.set(destination, compileFor(destination, policy.additionOptions, true));
      // Any other is on this site only for a request to its host, and is compiled if one comes.
      if (isSurelyOnSite(destination, destinations, publicUrl)) this.forUrl(destination, true);
    }
    this.isUsed = [...this.#onSite.values(), ...this.#offSite.values()].some((params) => params !== undefined);
  }

  /** `undefined` if the URL gets none. */
  forUrl(destination: Destination, isOnSite: boolean): LinkParams | undefined {
    if (!isOnSite) return this.#offSite.get(destination);
    if (!this.#onSite.has(destination)) {
      // A key such as 'https:' is meant for other sites.
      const isPassedOver = destination.scope === 'scheme' || destination.scope === 'subdomains';
      const own = isPassedOver ? NO_ADDITION_OPTIONS : destination.policy.additionOptions;
      this.#onSite.set(destination, compileFor(destination, overriding(own, this.#topLevel), false));
    }
    return this.#onSite.get(destination);
  }
}

function compileFor({ key, policy }: Destination, options: AdditionOptions, isOwn: boolean): LinkParams | undefined {
  return inDestination(`the destination "${key}"`, () => LinkParams.of(policy, options, isOwn));
}

function isSurelyOnSite(destination: Destination, destinations: Destinations, publicUrl: string | undefined): boolean {
  const key = destination.key!.trim();
  if (destination.scope === 'path') return true;
  if (publicUrl === undefined) return /^https?:$/i.test(key);
  if (destinations.find(`${publicUrl}/`) === destination) return true;
  return destination.scope !== 'scheme' && destinations.find(publicUrl + pathUnder(key, publicUrl)) === destination;
}

/** The path of a key, less that of `publicUrl`. */
function pathUnder(key: string, publicUrl: string): string {
  return splitUri(key).path.slice(splitUri(publicUrl).path.length);
}
