import { invalidOption } from '../errors';
import { unitAt } from '../strings';
import { browserUrl } from '../uri/browser';
import { isLocalUrl } from '../uri/local';
import { normalizeEscapes } from '../uri/normalize';
import { isPlainUrl, startOfPath } from '../uri/plain';
import { outlineOf, splitUri } from '../uri/split';
import { type Address, OWN_ORIGIN } from './address';
import type { Destination } from './destination';
import type { Entry } from './read-destinations';

/** A node of a tree whose levels are the scheme, the host, and then each segment of the path. */
interface Prefix {
  destination: Destination | undefined;
  readonly longer: Map<string, Prefix>;
  /** A bit for the first character of each key in `longer`, modulo 32. An escape may stand for any. */
  initials: number;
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
    if (isPlainUrl(beforeQuery)) return this.findPlain(beforeQuery);
    if (isLocalUrl(beforeQuery)) return this.findPlain(new URL(OWN_ORIGIN + beforeQuery).pathname);
    // "//host" takes the page's scheme, which only publicUrl can tell. What else has none leads where its page is.
    const base = /^[/\\]{2}/.test(beforeQuery) ? this.#address.root || undefined : undefined;
    const parsed = base !== undefined || beforeQuery.includes(':') ? browserUrl(beforeQuery, base) : undefined;
    if (!parsed) return undefined;
    const { protocol, host, pathname } = parsed;
    // An opaque URL, such as mailto:a@b.example, has nothing but its scheme to match by.
    return this.#findAbsolute(protocol, pathname === '' || pathname.startsWith('/') ? host : undefined, pathname);
  }

  /** As `find`, for a URL that has no query, and that a browser takes as it is written. */
  findPlain(url: string): Destination | undefined {
    if (this.all.length === 0) return undefined;
    const start = startOfPath(url);
    if (start > 0) {
      const protocol = url.startsWith('https') ? 'https:' : 'http:';
      return this.#findAbsolute(protocol, url.slice(protocol.length + '//'.length, start), url.slice(start));
    }
    // A path without the base path belongs to another app.
    const afterBasePath = this.#address.basePath.lengthIn(url);
    return afterBasePath === -1 ? undefined : longestMatch(this.#paths, url, afterBasePath);
  }

  /** An exact host wins, then the longest parent host, then the bare scheme. */
  #findAbsolute(protocol: string, host: string | undefined, path: string): Destination | undefined {
    const ofScheme = this.#schemes.longer.get(protocol)?.destination;
    if (host === undefined) return ofScheme;
    let found = longestMatch(this.#urls.longer.get(protocol)?.longer.get(host), path, 0);
    const parents = this.#subdomains.longer.get(protocol)?.longer;
    let dot = parents ? host.indexOf('.', Math.max(1, host.length - this.#longestParent - 1)) : -1;
    for (; !found && dot !== -1; dot = host.indexOf('.', dot + 1)) {
      found = longestMatch(parents!.get(host.slice(dot + 1)), path, 0);
    }
    return found ?? ofScheme;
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
    for (const step of steps) {
      const longer = prefix.longer.get(step) ?? newPrefix();
      prefix.longer.set(step, longer);
      prefix.initials |= (1 << (step || '/').charCodeAt(0)) | (1 << '%'.charCodeAt(0));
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
  return { destination: undefined, longer: new Map(), initials: 0 };
}

function withoutEmptyEnd(steps: readonly string[]): string[] {
  return steps.slice(0, steps.findLastIndex((step) => step !== '') + 1);
}

/** Follows the segments of a path from `start`, and reads no more of them than the tree has. */
function longestMatch(root: Prefix | undefined, path: string, start: number): Destination | undefined {
  let destination = root?.destination;
  for (let prefix = root; prefix && start + 1 < path.length && prefix.initials & (1 << unitAt(path, start + 1));) {
    const slash = path.indexOf('/', start + 1);
    const segment = path.slice(start + 1, (start = slash === -1 ? path.length : slash));
    prefix = prefix.longer.get(segment.includes('%') ? normalizeEscapes(segment) : segment);
    destination = prefix?.destination ?? destination;
  }
  return destination;
}

function stepsOf({ protocol, host, pathname }: URL): string[] {
  return [protocol, host, ...withoutEmptyEnd(segmentsOf(pathname))];
}

function segmentsOf(pathname: string): string[] {
  return normalizeEscapes(pathname).split('/').slice(1);
}
