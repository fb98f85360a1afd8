import type { Callback, Options } from '../input/options';
import { ALPHABETS } from '../percent/alphabet';
import { type Charset, charsetNamed } from '../percent/charset';
import { compareText } from '../strings';
import { UNITS } from '../text/meter';
import { type AnyRule, compileRule, type RuleDefaults } from './compile-rule';
import { NameTable } from './name-table';
import type { ParamEncoderOptions } from './types';

export type PolicyKey = keyof ParamEncoderOptions;

export const POLICY_KEYS: readonly PolicyKey[] = [
  'rules',
  'unit',
  'format',
  'charset',
  'escapeBrackets',
  'maxLength',
  'onInvalid',
  'onChange',
  'signatureParams',
];

const SIGNATURE_PARAMS = ['X-Amz-Signature', 'X-Goog-Signature', 'Signature', 'sig', 'hmac'];

/** An encoder's options and rules, checked and compiled. It shares nothing with the object they came in. */
export class Policy {
  readonly charset: Charset;
  readonly escapeBrackets: boolean;
  readonly maxLength: number;
  readonly omitsInvalid: boolean;
  readonly onChange: Callback | undefined;
  readonly #defaults: RuleDefaults;
  readonly #signatureParams: NameTable<true>;
  readonly #rulesByName: NameTable<AnyRule>;
  #sortedRules: readonly AnyRule[] | undefined;

  constructor(given: Options<PolicyKey>, onChange: Callback | undefined) {
    const alphabet = given.entryOf('format', { rfc3986: ALPHABETS.component, form: ALPHABETS.form }, 'rfc3986');
    this.charset = charsetNamed(given.string('charset'));
    this.escapeBrackets = given.boolean('escapeBrackets') ?? false;
    this.maxLength = given.limit('maxLength', Infinity);
    this.omitsInvalid = given.choice('onInvalid', ['throw', 'omit'], 'throw') === 'omit';
    // It belongs to no request, so it gets none, even from the middleware.
    this.onChange = onChange && ((change): unknown => onChange(change));
    this.#defaults = {
      unit: given.choice('unit', UNITS, 'characters'),
      escaping: { alphabet, charset: this.charset },
      escapeBrackets: this.escapeBrackets,
    };
    this.#signatureParams = new NameTable(this.charset, { ignoresCase: true });
    for (const name of readSignatureParams(given)) this.#signatureParams.set(name, true);
    this.#rulesByName = new NameTable(this.charset, { ignoresCase: false });
    for (const [name, rule] of given.entries('rules')) this.addRule(name, rule);
  }

  /** In the order that fields are written. */
  get rules(): readonly AnyRule[] {
    return (this.#sortedRules ??= this.#rulesByName.values().sort((a, b) => compareText(a.name, b.name)));
  }

  addRule(name: unknown, rule: unknown): void {
    const compiled = compileRule(name, rule, this.#defaults);
    this.#rulesByName.set(compiled.name, compiled);
    this.#sortedRules = undefined;
  }

  hasRule(name: string): boolean {
    return this.#rulesByName.has(name);
  }

  ruleForPair(pair: string | undefined): AnyRule | undefined {
    return pair === undefined ? undefined : this.#rulesByName.forPair(pair);
  }

  /** The indexes of the pairs that each rule applies to, in the order of their first. */
  indexesByRule(pairs: readonly string[]): Map<AnyRule, number[]> {
    const indexes = new Map<AnyRule, number[]>();
    for (let index = 0; index < pairs.length; index++) {
      const rule = this.ruleForPair(pairs[index]);
      if (rule && !indexes.get(rule)?.push(index)) indexes.set(rule, [index]);
    }
    return indexes;
  }

  isSigned(pairs: readonly string[]): boolean {
    return pairs.some((pair) => this.#signatureParams.forPair(pair));
  }
}

function readSignatureParams(given: Options<PolicyKey>): string[] {
  const value = given.get('signatureParams');
  const names = value === undefined ? SIGNATURE_PARAMS : value;
  if (Array.isArray(names) && Array.from(names).every((name) => typeof name === 'string' && name !== '')) {
    return names as string[];
  }
  throw given.invalid('signatureParams', 'an array of parameter names');
}
