import type { Options } from '../options';
import { ALPHABETS } from '../percent/alphabet';
import { charsetNamed } from '../percent/charset';
import { compareText } from '../strings';
import { createFormat, type Format } from './format';
import { NameTable } from './name-table';
import { compileRule, readWidth, type Rule, UNITS } from './rule';
import type { ChangeListener, ParamEncoderOptions, WidthUnit } from './types';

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
  readonly format: Format;
  readonly maxLength: number;
  readonly omitsInvalid: boolean;
  readonly onChange: ChangeListener | undefined;
  readonly #unit: WidthUnit;
  readonly #signatureParams: NameTable<true>;
  readonly #rulesByName: NameTable<Rule>;
  #sortedRules: readonly Rule[] | undefined;

  constructor(given: Options<PolicyKey>, onChange: ChangeListener | undefined) {
    this.format = createFormat(
      given.choice('format', ['rfc3986', 'form'], 'rfc3986') === 'form' ? ALPHABETS.form : ALPHABETS.component,
      charsetNamed(given.string('charset')),
      given.boolean('escapeBrackets') ?? false,
    );
    this.maxLength = readWidth(given, 'maxLength', Infinity);
    this.omitsInvalid = given.choice('onInvalid', ['throw', 'omit'], 'throw') === 'omit';
    this.onChange = onChange;
    this.#unit = given.choice('unit', UNITS, 'characters');
    this.#signatureParams = new NameTable(this.format.charset, { ignoresCase: true });
    for (const name of readSignatureParams(given)) this.#signatureParams.set(name, true);
    this.#rulesByName = new NameTable(this.format.charset, { ignoresCase: false });
    for (const [name, rule] of given.entries('rules')) this.addRule(name, rule);
  }

  /** In the order that fields are written. */
  get rules(): readonly Rule[] {
    return (this.#sortedRules ??= this.#rulesByName.values().sort((a, b) => compareText(a.name, b.name)));
  }

  addRule(name: unknown, rule: unknown): void {
    const compiled = compileRule(name, rule, this.format, this.#unit);
    this.#rulesByName.set(compiled.name, compiled);
    this.#sortedRules = undefined;
  }

  hasRule(name: string): boolean {
    return this.#rulesByName.has(name);
  }

  ruleForPair(pair: string): Rule | undefined {
    return this.#rulesByName.forPair(pair);
  }

  isSignature(pair: string): boolean {
    return this.#signatureParams.forPair(pair) === true;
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
