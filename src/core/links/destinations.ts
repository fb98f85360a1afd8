import { invalidOption } from '../errors';
import { Options } from '../input/options';
import { policyOf } from '../params/param-encoder';
import { Policy, POLICY_KEYS } from '../params/policy';
import { browserUrl } from '../uri/browser';
import { isLocalUrl } from '../uri/local';
import { normalizeEscapes } from '../uri/normalize';
import { outlineOf } from '../uri/split';
import { parsePrefix } from './public-url';

/** A node of a tree whose first level is origins and whose others are path segments. */
interface Prefix {
  policy?: Policy;
  readonly longer: Map<string, Prefix>;
}

/** Stands in for the app's own origin when a path from the root is read. The name is reserved, so never real. */
const OWN_ORIGIN = 'http://own.invalid';

/** Finds the rules for a URL by its longest matching prefix, at a cost that the number of prefixes does not affect. */
export class Destinations {
  readonly #root: Prefix = { longer: new Map() };
  readonly #publicUrl: string | undefined;

  constructor(entries: readonly [string, unknown][], publicUrl: string | undefined) {
    this.#publicUrl = publicUrl;
    for (const [position, [key, value]] of entries.entries()) {
      // A key is a URL, which a message does not quote.
      const label = `destination number ${position + 1}`;
      const policy = readPolicy(value, label);
      if (!isLocalUrl(key)) {
        this.#add(key, policy, label);
        continue;
      }
      this.#add(OWN_ORIGIN + key, policy, label);
      if (publicUrl !== undefined) this.#add(publicUrl + key, policy, label);
    }
  }

  find(url: string): Policy | undefined {
    if (this.#root.longer.size === 0) return undefined;
    const target = this.#read(outlineOf(url).head);
    let prefix: Prefix | undefined = this.#root;
    let policy: Policy | undefined;
    for (const step of target ? stepsOf(target) : []) {
      prefix = prefix.longer.get(step);
      if (!prefix) break;
      policy = prefix.policy ?? policy;
    }
    return policy;
  }

  #add(key: string, policy: Policy, label: string): void {
    const url = parsePrefix(key);
    if (!url) {
      throw invalidOption(
        `The key of ${label} must start with "scheme://" or one "/", and have no user info, query or fragment`,
      );
    }
    if (url.host.includes('*') || url.pathname.split('/').includes('*')) {
      throw invalidOption(`The key of ${label} must be a plain prefix: a "*" is no wildcard here`);
    }
    const steps = stepsOf(url);
    while (steps.at(-1) === '') steps.pop();
    let prefix = this.#root;
    for (const step of steps) {
      const longer = prefix.longer.get(step) ?? { longer: new Map<string, Prefix>() };
      prefix.longer.set(step, longer);
      prefix = longer;
    }
    if (prefix.policy) throw invalidOption(`The key of ${label} must not mean the same prefix as an earlier key`);
    prefix.policy = policy;
  }

  /** As a browser reads it; `undefined` if that depends on the page it stands in. */
  #read(head: string): URL | undefined {
    if (isLocalUrl(head)) return new URL(OWN_ORIGIN + head);
    // "//host" takes the page's scheme, which only publicUrl can tell.
    const base = /^[/\\]{2}/.test(head) ? this.#publicUrl : undefined;
    return base !== undefined || head.includes(':') ? browserUrl(head, base) : undefined;
  }
}

function stepsOf({ protocol, host, pathname }: URL): string[] {
  const steps = normalizeEscapes(pathname).split('/');
  // What precedes the first "/" is empty, except in an opaque URL, which must match nothing.
  steps[0] = `${protocol}${steps[0]}//${host}`;
  return steps;
}

function readPolicy(value: unknown, label: string): Policy {
  const ready = policyOf(value);
  if (ready) return ready;
  const given = new Options(value ?? null, POLICY_KEYS, `the options of ${label}`);
  return new Policy(given, given.callback('onChange'));
}
