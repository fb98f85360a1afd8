// Process warnings for likely mistakes. They are for development, change no result, and never hold a value.

import type { Policy } from '../params/policy/policy';
import { loadWarningEmitter } from '../platform/node';
import { quotedName } from '../strings';
import type { Destination } from './destination';
import type { Destinations } from './destinations';
import { oddNamesIn, oddRoutesIn } from './odd-names';
import type { CurrentRequest } from './request';

const MOST_FOR_A_CODE = 10;

type Code = 'IGNORED_KEY' | 'MOUNT_REPLACED' | 'ODD_NAME';

interface SiteRules {
  readonly home: Destination;
  readonly destinations: Destinations;
}

/** The warnings of one set of options. */
export class Warnings {
  readonly #emit: (message: string, code: string) => void;
  /** The names that each code has been emitted for. */
  readonly #names: Record<Code, Set<string>> = {
    IGNORED_KEY: new Set(),
    MOUNT_REPLACED: new Set(),
    ODD_NAME: new Set(),
  };

  /** `undefined` in production and in a browser. */
  static create(): Warnings | undefined {
    const emit = loadWarningEmitter();
    return emit && new Warnings(emit);
  }

  private constructor(emit: (message: string, code: string) => void) {
    this.#emit = emit;
  }

  checkNames(destinations: readonly Destination[], routes: readonly [string, unknown][]): void {
    for (const found of [...destinations.map(oddNamesIn), oddRoutesIn(routes)]) {
      for (const [name, message] of found) this.#warn('ODD_NAME', name, message);
    }
  }

  /** The function to call with each key that a helper leaves out under these rules; `undefined` if none need be. */
  forIgnoredKeys(
    site: SiteRules,
    policy: Policy,
    request: CurrentRequest | undefined,
  ): ((name: string) => void) | undefined {
    if (policy.unknownKeys !== undefined || this.#names.IGNORED_KEY.size === MOST_FOR_A_CODE) return undefined;
    return (name) => {
      // A visitor chooses the keys of `req.query`, and could use up the warnings.
      if (
        !this.#isDue('IGNORED_KEY', name) ||
        request?.query.mayHaveKey(name) ||
        request?.clientQuery.mayHaveKey(name)
      ) {
        return;
      }
      const message =
        `The key ${quotedName(name)} has no rule, so it was left out of the URL. ${hintFor(name, site, policy, request)}` +
        `Add a rule for it, or set unknownKeys to 'write', 'throw' or 'ignore'.`;
      this.#warn('IGNORED_KEY', name, message);
    };
  }

  /** An earlier `paramEncoder()` middleware had this option, and the present one does not mention it. */
  replacedOption(option: string, off: string): void {
    const message =
      `This paramEncoder() replaces an earlier one, and so switches off its "${option}": their options do not merge. ` +
      `Use one paramEncoder(), or repeat "${option}" here. If you mean to switch it off, write ${option}: ${off}.`;
    this.#warn('MOUNT_REPLACED', option, message);
  }

  #isDue(code: Code, name: string): boolean {
    return this.#names[code].size < MOST_FOR_A_CODE && !this.#names[code].has(name);
  }

  #warn(code: Code, name: string, message: string): void {
    if (!this.#isDue(code, name)) return;
    this.#names[code].add(name);
    this.#emit(message, `PARAM_ENCODER_${code}`);
  }
}

/** A sentence on where the rule for a key may be, with a space after it. */
function hintFor(name: string, site: SiteRules, policy: Policy, request: CurrentRequest | undefined): string {
  const hasRule = ({ rules }: Policy): boolean =>
    (rules.named(name) ?? rules.patternForDataKey(name)) !== undefined || rules.bracketed.roots.has(name);
  const key = site.destinations.all.find((each) => each.policy !== policy && hasRule(each.policy))?.key;
  if (key !== undefined) return `The destination ${quotedName(key)} has one, but it did not apply here. `;
  if (site.home.policy !== policy && hasRule(site.home.policy)) {
    return 'The top-level rules have one, but a destination does not inherit them. ';
  }
  if (request?.earlierPolicies.some(hasRule)) return 'An earlier paramEncoder() has one, but only the last applies. ';
  const nearest = policy.rules.nearestTo(name);
  return nearest === undefined ? '' : `The nearest rule is ${quotedName(nearest)}. `;
}
