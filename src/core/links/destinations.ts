import { invalidOption, ParamEncoderError } from '../errors';
import { Options } from '../input/options';
import { policyOf } from '../params/param-encoder';
import { Policy, POLICY_KEYS } from '../params/policy/policy';
import { splitAt } from '../strings';
import { browserUrl } from '../uri/browser';
import { isLocalUrl } from '../uri/local';
import { normalizeEscapes } from '../uri/normalize';
import { outlineOf, schemeOf } from '../uri/split';
import { OWN_ORIGIN, parsePrefix } from './prefix';

/** Whose rules apply to a URL. */
export interface Destination {
  /** As it stands in `destinations`. The top-level rules have none. */
  readonly key: string | undefined;
  readonly policy: Policy;
}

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
  readonly #publicUrl: string | undefined;

  constructor(entries: readonly [string, unknown][], publicUrl: string | undefined) {
    this.#publicUrl = publicUrl;
    for (const [position, [key, value]] of entries.entries()) {
      this.#add(key, value, `destination number ${position + 1}`);
    }
  }

  find(url: string): Destination | undefined {
    if (this.all.length === 0) return undefined;
    const { beforeQuery } = outlineOf(url);
    if (isPlainPath(beforeQuery)) return longestMatch(this.#paths, splitAt(beforeQuery.slice(1), '/'));
    if (isLocalUrl(beforeQuery)) return longestMatch(this.#paths, segmentsOf(new URL(OWN_ORIGIN + beforeQuery)));
    // "//host" takes the page's scheme, which only publicUrl can tell. What else has none leads where its page is.
    const base = /^[/\\]{2}/.test(beforeQuery) ? this.#publicUrl : undefined;
    const target = base !== undefined || beforeQuery.includes(':') ? browserUrl(beforeQuery, base) : undefined;
    return target && longestMatch(this.#urls, stepsOf(target));
  }

  #add(givenKey: string, value: unknown, numbered: string): void {
    const key = givenKey.trim();
    const isPath = isLocalUrl(key);
    const isScheme = key === `${schemeOf(key)}:`;
    const url = isScheme ? undefined : parsePrefix(isPath ? OWN_ORIGIN + key : key);
    if (!url && !isScheme) {
      // Until here the key may hold a password or a token, which a message does not quote.
      throw invalidOption(
        `The key of ${numbered} must start with "scheme://" or one "/", and have no user info, query or fragment. ` +
          'It may also be a bare scheme, such as "mailto:"',
      );
    }
    const label = `${numbered} ("${key}")`;
    if (url && (url.host.includes('*') || url.pathname.split('/').includes('*'))) {
      throw invalidOption(`The key of ${label} must be a plain prefix: a "*" is no wildcard here`);
    }

    const destination = { key: givenKey, policy: readPolicy(value, label) };
    this.all.push(destination);
    if (!url) insert(this.#urls, [key.toLowerCase()], destination, label);
    else if (!isPath) insert(this.#urls, stepsOf(url), destination, label);
    else insert(this.#paths, segmentsOf(url), destination, label);
    if (isPath && this.#publicUrl) insert(this.#urls, stepsOf(new URL(this.#publicUrl + key)), destination, label);
  }
}

/** Whether a browser takes a path from the root as it is: no dot segment, and nothing to escape or unescape. */
function isPlainPath(beforeQuery: string): boolean {
  return /^\/(?!\/)[\w~./-]*$/.test(beforeQuery) && !beforeQuery.includes('/.');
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

function readPolicy(value: unknown, label: string): Policy {
  const ready = policyOf(value);
  if (ready) return ready;
  try {
    const given = new Options(value ?? null, POLICY_KEYS, 'its options');
    return new Policy(given, given.callback('onChange'));
  } catch (error) {
    throw error instanceof ParamEncoderError ? invalidOption(`In ${label}: ${error.message}`, error.field) : error;
  }
}
