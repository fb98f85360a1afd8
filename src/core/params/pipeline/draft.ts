import { asBrowserTrims } from '../../uri/browser';
import { appendPair, type Pairs, splitQuery } from '../../uri/query';
import { isHashRoute, outlineOf } from '../../uri/split';
import type { Call } from '../call/call';
import { type PairsWithRules, withRules } from '../call/pairs-with-rules';
import { printUrl, type QueryPlace } from '../pairs/query-place';

const TAKES_NO_PARAMETERS = /^(?:data|blob|javascript|tel):/i;

/** A URL while its parameters are edited. Until one of them changes, its text is the very string that was given. */
export class Draft {
  readonly call: Call;
  /** The URL as it came. */
  readonly given: string;
  readonly mayBeSigned: boolean;
  readonly place: QueryPlace;
  /** The pairs that the URL came with. */
  readonly original: readonly string[];
  /** A removed pair leaves `undefined`. One entry may hold several pairs that were written together. */
  pairs: Readonly<Pairs>;
  private text: string | undefined;
  /** The rule of each entry, as long as each entry is one pair. */
  private rules: PairsWithRules['rules'] | undefined;
  private isOriginalSigned: boolean | undefined = undefined;

  constructor(call: Call, url: string, mayBeSigned = true) {
    this.mayBeSigned = mayBeSigned;
    this.call = call;
    this.place = call.policy.placeOfQuery(url);
    this.pairs = this.original = splitQuery(this.place.query);
    this.text = this.given = url;
    this.rules = withRules(call, this.pairs).rules;
  }

  get url(): string {
    return (this.text ??= printUrl(this.place, this.pairs));
  }

  /** How much longer the URL is than `maxLength`. */
  get excess(): number {
    return this.call.maxLength === Infinity ? -Infinity : this.call.lengthOf(this.url) - this.call.maxLength;
  }

  /** A link within a page, and a URL that is content or a phone number, get no additions and are not sorted. */
  takesParameters(): boolean {
    const { given, place } = this;
    if (this.call.policy.hashRoute) {
      const { fragment } = outlineOf(given);
      if (fragment && !isHashRoute(fragment)) return false;
    } else if (place.beforeQuery === '') return place.query !== undefined || this.pairs.length > 0;
    return given.startsWith('/') || !TAKES_NO_PARAMETERS.test(asBrowserTrims(given));
  }

  /** Whether the URL came with a signature. */
  wasSigned(): boolean {
    return (this.isOriginalSigned ??= this.mayBeSigned && this.call.policy.signatures.areIn(this.original));
  }

  /** Whether the URL has a signature now. */
  isSigned(): boolean {
    return (
      this.mayBeSigned && this.call.policy.signatures.areIn(this.withRules().pairs.filter((pair) => pair !== undefined))
    );
  }

  /** The pairs one by one, each with its rule. */
  withRules(): PairsWithRules {
    if (!this.rules) {
      this.pairs = onePairEach(this.pairs);
      this.rules = withRules(this.call, this.pairs).rules;
    }
    return { pairs: this.pairs, rules: this.rules };
  }

  /** Takes pairs that were cut or removed in place, and so still have their rules. `undefined` changes nothing. */
  setValues(pairs: Readonly<Pairs> | undefined): void {
    if (!pairs) return;
    this.pairs = pairs;
    this.text = undefined;
  }

  /** Undoes `setValues`. */
  restore(pairs: Readonly<Pairs>, url: string): void {
    this.pairs = pairs;
    this.text = url;
  }

  /** Each text may hold several pairs. */
  append(texts: Readonly<Pairs>): void {
    const pairs = this.pairs.slice();
    for (const text of texts) if (text) appendPair(pairs, text);
    this.setPairs(pairs);
  }

  /** Takes pairs that were added to, replaced or reordered. Without `rules`, they are looked up again. */
  setPairs(pairs: Readonly<Pairs>, rules?: PairsWithRules['rules']): void {
    this.setValues(pairs);
    this.rules = rules;
  }
}

/** What splitting the printed query would give, without a second copy of each pair. */
function onePairEach(entries: Readonly<Pairs>): string[] {
  const pairs: string[] = [];
  for (const entry of entries) {
    if (entry?.includes('&')) for (const pair of splitQuery(entry)) pairs.push(pair);
    else if (entry !== undefined) pairs.push(entry);
  }
  return entries.some(Boolean) ? pairs : [];
}
