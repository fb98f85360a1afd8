import type { Options } from '../input/options';
import type { Charset } from '../percent/charset';
import { decodeQueryText, nameOf, rawValueOf } from '../uri/query';
import { Initials } from './initials';
import type { RuleTable } from './rule-table';

const DEFAULT_NAMES = [
  ...['X-Amz-Signature', 'X-Goog-Signature', 'Signature', 'sig', 'hmac', 'x-oss-signature', 'q-signature'],
  ...['oauth_signature', 'openid.sig', 'vnp_SecureHash', 'ik-s', '__token__', '__cld_token__', 'hdnts'],
];

/** In the default list too, but as often a search or a star sign, so they count only on more evidence. */
const ORDINARY_WORDS = ['s', 'sign'];
const DIGEST = /^[0-9a-f]{32,128}$/i;

type Key = 'signatureParams' | 'extraSignatureParams';

/** Tells a signed URL by the names of its parameters, in any letter case. */
export class Signatures {
  readonly #names: ReadonlySet<string>;
  readonly #words: readonly string[];
  readonly #initials = new Initials();
  readonly #charset: Charset;
  readonly #rules: RuleTable;

  constructor(given: Options<Key>, charset: Charset, rules: RuleTable) {
    const own = given.names('signatureParams', 'parameter');
    const names = [...(own ?? DEFAULT_NAMES), ...(given.names('extraSignatureParams', 'parameter') ?? [])];
    this.#names = new Set(names.map((name) => name.toLowerCase()));
    this.#words = own ? [] : ORDINARY_WORDS;
    for (const name of [...names, ...this.#words]) this.#initials.add(name);
    this.#charset = charset;
    this.#rules = rules;
  }

  areIn(pairs: readonly string[]): boolean {
    let [hasSign, hasSignType] = [false, false];
    for (const pair of pairs) {
      if (!this.#initials.allow(pair)) continue;
      const name = nameOf(pair, this.#charset).toLowerCase();
      if (this.#names.has(name)) return true;
      hasSignType ||= name === 'sign_type';
      if (!this.#words.includes(name) || this.#rules.forPair(pair)?.isPattern === false) continue;
      if (DIGEST.test(decodeQueryText(rawValueOf(pair)))) return true;
      hasSign ||= name === 'sign';
    }
    return hasSign && hasSignType;
  }
}
