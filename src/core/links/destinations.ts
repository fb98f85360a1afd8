import { invalidOption } from '../errors';
import { Options } from '../input/options';
import type { AddedOptions } from '../params/additions/options';
import { type CompiledEncoder, compiledOf, compileEncoder } from '../params/param-encoder';
import { POLICY_KEYS } from '../params/policy/policy';
import { splitAt } from '../strings';
import { browserUrl } from '../uri/browser';
import { isLocalUrl, isPlainPath } from '../uri/local';
import { normalizeEscapes } from '../uri/normalize';
import { outlineOf, schemeOf, splitUri } from '../uri/split';
import { type Address, OWN_ORIGIN, parseBaseUrl } from './address';
import { Destination, inDestination } from './destination';

/** A node of a tree whose levels are the scheme, the host, and then each segment of the path. */
interface Prefix {
  destination: Destination | undefined;
  readonly longer: Map<string, Prefix>;
}

/** Finds the rules for a URL by its longest matching prefix, at a cost that the number of prefixes does not affect. */
export class Destinations {
  readonly all: Destination[] = [];
  readonly #urls = newPrefix();
  /** Paths from the root have a tree of their own, which starts at the first segment. */
  readonly #paths = newPrefix();
  /** The keys with a `*.`, by the host that follows it. */
  readonly #subdomains = newPrefix();
  #longestParent = 0;
  readonly #schemes = newPrefix();
  readonly #address: Address;

  constructor(entries: readonly [string, unknown][], address: Address, topLevel: AddedOptions) {
    this.#address = address;
    for (const [position, [key, value]] of entries.entries()) {
      this.#add(key, value, `destination number ${position + 1}`, topLevel);
    }
    // A mistake should show at start-up. Any other destination is on this site only for a request to its host.
    for (const destination of this.all) if (this.#isAlwaysOnSite(destination)) destination.addedParams(true);
  }

  find(url: string): Destination | undefined {
    if (this.all.length === 0) return undefined;
    const { beforeQuery } = outlineOf(url);
    if (isPlainPath(beforeQuery)) return longestMatch(this.#paths, splitAt(beforeQuery.slice(1), '/'));
    if (isLocalUrl(beforeQuery)) return longestMatch(this.#paths, segmentsOf(new URL(OWN_ORIGIN + beforeQuery)));
    // "//host" takes the page's scheme, which only publicUrl can tell. What else has none leads where its page is.
    const base = /^[/\\]{2}/.test(beforeQuery) ? this.#address.root || undefined : undefined;
    const parsed = base !== undefined || beforeQuery.includes(':') ? browserUrl(beforeQuery, base) : undefined;
    if (!parsed) return undefined;
    const steps = stepsOf(parsed);
    return longestMatch(this.#urls, steps) ?? this.#findSubdomain(steps) ?? longestMatch(this.#schemes, steps);
  }

  /** The longest host wins, and then the longest path. */
  #findSubdomain([scheme, host, ...segments]: readonly string[]): Destination | undefined {
    if (this.#longestParent === 0 || host === undefined) return undefined;
    const first = Math.max('//a'.length, host.length - this.#longestParent - 1);
    for (let dot = host.indexOf('.', first); dot !== -1; dot = host.indexOf('.', dot + 1)) {
      const destination = longestMatch(this.#subdomains, [scheme!, `//${host.slice(dot + 1)}`, ...segments]);
      if (destination) return destination;
    }
    return undefined;
  }

  #add(givenKey: string, value: unknown, numbered: string, topLevel: AddedOptions): void {
    const key = givenKey.trim();
    const isPath = isLocalUrl(key);
    const isScheme = key === `${schemeOf(key)}:`;
    const parent = key.replace(/^([^/]*:\/\/)\*\.(?=[^./])/, '$1');
    const url = parseBaseUrl(isPath ? OWN_ORIGIN + key : parent);
    if (!url && !isScheme) {
      // Until here the key may hold a password or a token, which a message does not quote.
      throw invalidOption(
        `The key of ${numbered} must start with "scheme://" or one "/", and have no user info, query or fragment. ` +
          'It may also be a bare scheme, such as "mailto:"',
      );
    }
    const label = `${numbered} ("${key}")`;
    if (url && (url.host.includes('*') || url.pathname.split('/').includes('*'))) {
      throw invalidOption(
        `The key of ${label} must be a plain prefix: a "*" is no wildcard here. ` +
          'It is one only as the whole first label of a host, as in "https://*.partner.example"',
      );
    }

    const scope = !url ? 'scheme' : isPath ? 'path' : parent === key ? 'host' : 'subdomains';
    const destination = new Destination(
      inDestination(label, () => readEncoder(value)),
      givenKey,
      scope,
      topLevel,
    );
    this.all.push(destination);
    if (!url) insert(this.#schemes, [key.toLowerCase()], destination, label);
    else if (isPath) insert(this.#paths, segmentsOf(url), destination, label);
    else insert(scope === 'host' ? this.#urls : this.#subdomains, stepsOf(url), destination, label);
    if (scope === 'subdomains') this.#longestParent = Math.max(this.#longestParent, url!.host.length);
    const { root } = this.#address;
    if (isPath && root !== '') insert(this.#urls, stepsOf(new URL(root + key)), destination, label);
  }

  #isAlwaysOnSite(destination: Destination): boolean {
    const key = destination.key!.trim();
    const { root } = this.#address;
    if (destination.scope === 'path') return true;
    if (root === '') return /^https?:$/i.test(key);
    const pathUnderRoot = destination.scope === 'scheme' ? '/' : splitUri(key).path.slice(splitUri(root).path.length);
    return this.find(`${root}/`) === destination || this.find(root + pathUnderRoot) === destination;
  }
}

function newPrefix(): Prefix {
  return { destination: undefined, longer: new Map() };
}

function insert(root: Prefix, steps: string[], destination: Destination, label: string): void {
  while (steps.at(-1) === '') steps.pop();
  let prefix = root;
  for (const step of steps) {
    const longer = prefix.longer.get(step) ?? newPrefix();
    prefix.longer.set(step, longer);
    prefix = longer;
  }
  if (prefix.destination) throw invalidOption(`The key of ${label} must not mean the same prefix as an earlier key`);
  prefix.destination = destination;
}

function longestMatch(root: Prefix, steps: readonly string[]): Destination | undefined {
  let prefix: Prefix | undefined = root;
  let { destination } = root;
  for (const step of steps) {
    prefix = prefix.longer.get(step);
    if (!prefix) break;
    destination = prefix.destination ?? destination;
  }
  return destination;
}

function stepsOf(url: URL): string[] {
  const { protocol, host, pathname } = url;
  // An opaque URL, such as mailto:a@b.example, has nothing but its scheme to match by.
  return pathname === '' || pathname.startsWith('/') ? [protocol, `//${host}`, ...segmentsOf(url)] : [protocol];
}

function segmentsOf({ pathname }: URL): string[] {
  return normalizeEscapes(pathname).split('/').slice(1);
}

function readEncoder(value: unknown): CompiledEncoder {
  const ready = compiledOf(value);
  if (ready) return ready;
  const given = new Options(value ?? null, POLICY_KEYS, 'its options');
  return compileEncoder(given, given.callback('onChange'));
}
