import { invalidOption } from '../errors';
import { splitAt } from '../strings';
import { browserUrl } from '../uri/browser';
import { isLocalUrl, isPlainPath } from '../uri/local';
import { normalizeEscapes } from '../uri/normalize';
import { outlineOf, splitUri } from '../uri/split';
import { type Address, OWN_ORIGIN } from './address';
import type { Destination } from './destination';
import type { Entry } from './read-destinations';

/** A node of a tree whose levels are the scheme, the host, and then each segment of the path. */
interface Prefix {
  destination: Destination | undefined;
  readonly longer: Map<string, Prefix>;
}

/** Finds the rules for a URL by its longest matching prefix, at a cost that the number of prefixes does not affect. */
export class Destinations {
  readonly all: readonly Destination[];
  readonly #urls = newPrefix();
  /** Paths from the root have a tree of their own, which starts at the first segment. */
  readonly #paths = newPrefix();
  /** The keys with a `*.`, by the host that follows it. */
  readonly #subdomains = newPrefix();
  #longestParent = 0;
  readonly #schemes = newPrefix();
  readonly #address: Address;
  readonly #entries: readonly Entry[];
  /** The labels of the keys that mean the same prefix as an earlier key. */
  readonly #twins: string[] = [];

  constructor(entries: readonly Entry[], address: Address) {
    this.all = entries.map(({ destination }) => destination);
    this.#address = address;
    this.#entries = entries;
    // Of two keys that differ only by the base path, the one that is written with it wins.
    const hasBasePath = ({ url, destination }: Entry): boolean =>
      destination.scope === 'path' && address.basePath.lengthIn(url!.pathname) > 0;
    const full = entries.filter(hasBasePath);
    for (const entry of full) this.#add(entry);
    const taken = new Set(full.map((entry) => this.#appSegmentsOf(entry).join('/')));
    for (const entry of entries.filter((each) => !hasBasePath(each))) {
      if (entry.destination.scope !== 'path' || !taken.has(this.#appSegmentsOf(entry).join('/'))) this.#add(entry);
    }
  }

  /** The same destinations for an app at another address. */
  at(address: Address): Destinations {
    return new Destinations(this.#entries, address);
  }

  /** Throws for a mistake that should show at start-up. */
  check(): void {
    const [twin] = this.#twins;
    if (twin) throw invalidOption(`The key of ${twin} must not mean the same prefix as an earlier key`);
    // Any other destination is on this site only for a request to its host, and is compiled if one comes.
    for (const destination of this.all) if (this.#isAlwaysOnSite(destination)) destination.addedParams(true);
  }

  /** @param url - as a browser gets it, and so with the base path */
  find(url: string): Destination | undefined {
    if (this.all.length === 0) return undefined;
    const { beforeQuery } = outlineOf(url);
    if (isPlainPath(beforeQuery)) return this.#findPath(beforeQuery);
    if (isLocalUrl(beforeQuery)) return this.#findPath(normalizeEscapes(new URL(OWN_ORIGIN + beforeQuery).pathname));
    // "//host" takes the page's scheme, which only publicUrl can tell. What else has none leads where its page is.
    const base = /^[/\\]{2}/.test(beforeQuery) ? this.#address.root || undefined : undefined;
    const parsed = base !== undefined || beforeQuery.includes(':') ? browserUrl(beforeQuery, base) : undefined;
    if (!parsed) return undefined;
    const steps = stepsOf(parsed);
    return longestMatch(this.#urls, steps) ?? this.#findSubdomain(steps) ?? longestMatch(this.#schemes, steps);
  }

  /** A path without the base path belongs to another app. */
  #findPath(path: string): Destination | undefined {
    const start = this.#address.basePath.lengthIn(path);
    return start === -1 ? undefined : longestMatch(this.#paths, splitAt(path.slice(start + 1), '/'));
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

  #add(entry: Entry): void {
    const { destination, url } = entry;
    const { publicUrl } = this.#address;
    if (!url) this.#insert(this.#schemes, [destination.key!.trim().toLowerCase()], entry);
    else if (destination.scope === 'host') this.#insert(this.#urls, stepsOf(url), entry);
    else if (destination.scope === 'subdomains') {
      this.#insert(this.#subdomains, stepsOf(url), entry);
      this.#longestParent = Math.max(this.#longestParent, url.host.length);
    } else {
      const segments = this.#appSegmentsOf(entry);
      this.#insert(this.#paths, segments, entry);
      if (publicUrl !== '') this.#insert(this.#urls, stepsOf(new URL([publicUrl, ...segments].join('/'))), entry);
    }
  }

  /** The segments of a key that is a path, after the base path. */
  #appSegmentsOf({ url }: Entry): string[] {
    const { pathname } = url!;
    return withoutEmptyEnd(segmentsOf(pathname.slice(Math.max(0, this.#address.basePath.lengthIn(pathname)))));
  }

  #insert(root: Prefix, steps: string[], { destination, label }: Entry): void {
    let prefix = root;
    for (const step of withoutEmptyEnd(steps)) {
      const longer = prefix.longer.get(step) ?? newPrefix();
      prefix.longer.set(step, longer);
      prefix = longer;
    }
    if (prefix.destination) this.#twins.push(label);
    else prefix.destination = destination;
  }

  #isAlwaysOnSite(destination: Destination): boolean {
    const key = destination.key!.trim();
    const root = this.#address.publicUrl;
    if (destination.scope === 'path') return true;
    if (root === '') return /^https?:$/i.test(key);
    const pathUnderRoot = destination.scope === 'scheme' ? '/' : splitUri(key).path.slice(splitUri(root).path.length);
    return this.find(`${root}/`) === destination || this.find(root + pathUnderRoot) === destination;
  }
}

function newPrefix(): Prefix {
  return { destination: undefined, longer: new Map() };
}

function withoutEmptyEnd(steps: readonly string[]): string[] {
  return steps.slice(0, steps.findLastIndex((step) => step !== '') + 1);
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
  return pathname === '' || pathname.startsWith('/') ? [protocol, `//${host}`, ...segmentsOf(pathname)] : [protocol];
}

function segmentsOf(pathname: string): string[] {
  return normalizeEscapes(pathname).split('/').slice(1);
}
