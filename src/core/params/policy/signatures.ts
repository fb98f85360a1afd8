import type { Options } from '../../input/options';
import type { Charset } from '../../percent/charset';
import { percentDecode } from '../../percent/decode';
import { unitAt } from '../../strings';
import { nameOf, rawValueOf } from '../../uri/query';
import { FirstCharFilter } from '../names/first-char-filter';
import type { RuleTable } from './rule-table';

const DEFAULT_NAMES = [
  ...['X-Amz-Signature', 'X-Goog-Signature', 'Signature', 'sig', 'hmac', 'x-oss-signature', 'q-signature'],
  ...[
    'oauth_signature',
    'openid.sig',
    'vnp_SecureHash',
    'ik-s',
    '__token__',
    '__cld_token__',
    'hdnts',
    'X-Tos-Signature',
  ],
];

const [PERCENT, PLUS, EQUALS] = [0x25, 0x2b, 0x3d];

const isDigest = (value: string): boolean => /^[0-9a-f]{32,128}$/i.test(value);
const endsInDigest = (value: string): boolean => /^[0-9a-f]{32}$/i.test(value.slice(-32));

/** In the default list too, but as often a search or a star sign, so each counts only with a value that fits it. */
const ORDINARY_WORDS: ReadonlyMap<string, (value: string) => boolean> = new Map([
  ['s', isDigest],
  ['sign', isDigest],
  ['hm', endsInDigest],
  ['signed', endsInDigest],
  ['verify', (value) => /^\d{10}-[\w+/-]{43}[\w+/=-]?$/.test(value)],
  ['_hash', (value) => /^[\w+/-]{43}[\w+/=-]?$/.test(value)],
]);

type Key = 'signatureParams' | 'extraSignatureParams';

/** Tells a signed URL by the names of its parameters, in any letter case. */
export class Signatures {
  readonly #names: ReadonlySet<string>;
  readonly #words: typeof ORDINARY_WORDS;
  readonly #firstChars = new FirstCharFilter();
  /** For each first letter, a bit for the length of each name that starts with it. Both are taken modulo 32. */
  readonly #lengths = new Int32Array(32);
  readonly #charset: Charset;
  readonly #rules: RuleTable;

  constructor(given: Options<Key>, charset: Charset, rules: RuleTable) {
    const own = given.names('signatureParams', 'parameter names');
    const names = [...(own ?? DEFAULT_NAMES), ...(given.names('extraSignatureParams', 'parameter names') ?? [])];
    this.#names = new Set(names.map((name) => name.toLowerCase()));
    this.#words = own ? new Map() : ORDINARY_WORDS;
    for (const name of [...this.#names, ...this.#words.keys(), 'sign_type']) {
      this.#firstChars.add(name);
      this.#lengths[unitAt(name, 0) & 31]! |= 1 << (name.length & 31);
    }
    this.#charset = charset;
    this.#rules = rules;
  }

  areIn(pairs: readonly string[]): boolean {
    let [hasSign, hasSignType] = [false, false];
    for (const pair of pairs) {
      if (!this.mayBe(pair)) continue;
      const name = nameOf(pair, this.#charset).toLowerCase();
      if (this.#names.has(name)) return true;
      hasSignType ||= name === 'sign_type';
      const isSignature = this.#words.get(name);
      if (!isSignature || this.#rules.forPair(pair, true)?.isPattern === false) continue;
      // Base64 is often sent with its "+" unescaped.
      if (isSignature(percentDecode(rawValueOf(pair), false))) return true;
      hasSign ||= name === 'sign';
    }
    return hasSign && hasSignType;
  }

  /** Whether a field that has a rule may be written as a signature, with or without a subscript. */
  mayBeField(name: string): boolean {
    return ['', '[]', '[0]'].some((subscript) => this.#names.has(name.toLowerCase() + subscript));
  }

  /** Rules out most pairs without decoding them, by the first letter and the length of their name. */
  mayBe(pair: string): boolean {
    if (!this.#firstChars.allow(pair)) return false;
    let length = 0;
    for (let unit; length < pair.length && (unit = unitAt(pair, length)) !== EQUALS; length++) {
      if (unit === PERCENT || unit === PLUS || unit >= 0x80) return true;
    }
    return length === 0 || (this.#lengths[unitAt(pair, 0) & 31]! & (1 << (length & 31))) !== 0;
  }
}

/** Tests whether one pair of a query is a signature under a link's options or under the top-level ones. */
export function signatureTest(
  query: readonly string[],
  { signatures: own }: { readonly signatures: Signatures },
  { signatures: topLevel }: { readonly signatures: Signatures },
): (pair: string) => boolean {
  let signType: string[] | undefined;
  return (pair) => {
    if (!own.mayBe(pair) && !topLevel.mayBe(pair)) return false;
    // A "sign" is a signature only beside a "sign_type".
    const pairs = [pair, ...(signType ??= query.filter((each) => /^sign_type(?:=|$)/i.test(each)).slice(0, 1))];
    return own.areIn(pairs) || topLevel.areIn(pairs);
  };
}
