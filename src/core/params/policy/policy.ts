import type { Callback, Options } from '../../input/options';
import { ALPHABETS, alphabetKeeping } from '../../percent/alphabet';
import { type Charset, charsetNamed } from '../../percent/charset';
import { type Escaping, percentEncode } from '../../percent/encode';
import { UNITS } from '../../text/meter';
import { outlineOf } from '../../uri/split';
import type { ArraySyntax } from '../formats/syntax';
import { ARRAY_FORMATS } from '../formats/table';
import { type AnyRule, compileRule, type RuleDefaults } from '../rules/compile-rule';
import { placeInFragment, type QueryPlace } from '../pairs/query-place';
import { RuleChecks } from './rule-checks';
import { RuleTable } from './rule-table';
import { Signatures } from './signatures';
import type { CompiledValueRule } from '../rules/value-rule';
import type { ArrayFormat, ParamEncoderOptions } from '../types';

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
  'extraSignatureParams',
  'patternRules',
  'arrayFormat',
  'ignoreCase',
  'giveWay',
  'unescaped',
  'hashRoute',
  'unknownKeys',
  'sortParams',
  'addParams',
  'carryParams',
  '$schema',
];

/** What a query may hold raw (RFC 3986 §3.4), less what some receiver splits at or a framework escapes again. */
const MAY_STAY_UNESCAPED = '!$()*,/:?@';

/** Throws to refuse a rule that is about to be added. */
export type RuleCheck = (rule: AnyRule, policy: Policy) => void;

/** An encoder's options and rules, checked and compiled. It shares nothing with the object they came in. */
export class Policy {
  readonly rules: RuleTable;
  readonly signatures: Signatures;
  readonly charset: Charset;
  readonly nameEscaping: Escaping;
  readonly hashRoute: boolean;
  readonly escapeBrackets: boolean;
  readonly maxLength: number;
  readonly shortensEvenly: boolean;
  readonly sortParams: boolean;
  /** `undefined` if the option is not set: such a key is then ignored, with a warning. */
  readonly unknownKeys: 'ignore' | 'write' | 'throw' | undefined;
  /** How a list with no rule is written, unless it repeats the name. */
  readonly listFormat: ArrayFormat | undefined;
  /** The names that options such as `dropFirst` and `timeZone` hold, for the warnings. */
  readonly namesInOptions: [option: string, name: string][] = [];
  readonly onChange: Callback | undefined;
  readonly ruleChecks = new RuleChecks<RuleCheck>();
  readonly #defaults: RuleDefaults;
  #wholeText: CompiledValueRule | undefined;

  constructor(given: Options<PolicyKey>, onChange: Callback | undefined) {
    const alphabet = given.entryOf('format', { rfc3986: ALPHABETS.component, form: ALPHABETS.form }, 'rfc3986');
    const charset = charsetNamed(given.string('charset'));
    this.charset = charset;
    this.nameEscaping = { alphabet, charset };
    this.hashRoute = given.boolean('hashRoute') ?? false;
    this.escapeBrackets = given.boolean('escapeBrackets') ?? false;
    this.maxLength = given.limit('maxLength', Infinity);
    this.shortensEvenly = given.choice('giveWay', ['longestFirst', 'evenly'], 'longestFirst') === 'evenly';
    this.sortParams = given.boolean('sortParams') ?? false;
    this.unknownKeys = given.optionalChoice('unknownKeys', ['ignore', 'write', 'throw']);
    // An encoder belongs to no request, so its callback gets none, even when the middleware calls it.
    this.onChange = onChange && ((change): unknown => onChange(change));
    this.rules = new RuleTable(charset, given.boolean('ignoreCase') ?? false);
    this.signatures = new Signatures(given, charset, this.rules);

    const unescaped = readUnescaped(given);
    this.#defaults = {
      unit: given.choice('unit', UNITS, 'characters'),
      arrayFormat: given.keyOf('arrayFormat', ARRAY_FORMATS, 'enclosed'),
      escapeBrackets: this.escapeBrackets,
      omitsInvalid: given.choice('onInvalid', ['throw', 'omit'], 'throw') === 'omit',
      nameEscaping: this.nameEscaping,
      valueEscaping: { alphabet: alphabetKeeping(alphabet, unescaped), charset },
      elementEscaping: { alphabet: alphabetKeeping(alphabet, unescaped.replaceAll(',', '')), charset },
      keyOf: (name) => this.rules.keyOf(name),
      isSigned: (pairs) => this.signatures.areIn(pairs),
    };
    this.listFormat = given.get('arrayFormat') === undefined ? undefined : this.#defaults.arrayFormat;
    for (const [name, rule] of given.entries('rules')) this.addRule(name, rule);
    for (const [pattern, rule] of given.entries('patternRules')) {
      this.rules.addPattern(compileRule(pattern, rule, this.#defaults, { isPattern: true }));
      this.#noteNamesOfRule(rule);
    }
    for (const option of ['signatureParams', 'extraSignatureParams'] as const) {
      this.#noteNames(option, given.get(option));
    }
  }

  /** The rule for a name that is written though no rule or pattern has it. */
  get wholeText(): CompiledValueRule {
    return (this.#wholeText ??= compileRule('*', { style: 'STRING' }, this.#defaults, {
      isPattern: true,
    }) as CompiledValueRule);
  }

  /** How a list is written under a name that has no array rule. */
  syntaxFor(name: string, format: ArrayFormat): ArraySyntax {
    const { nameEscaping, elementEscaping: escaping, unit, escapeBrackets } = this.#defaults;
    const rawName = percentEncode(name, nameEscaping.alphabet, nameEscaping.charset);
    return ARRAY_FORMATS[format]({ rawName, escaping, unit, escapeBrackets });
  }

  get elementEscaping(): Escaping {
    return this.#defaults.elementEscaping;
  }

  placeOfQuery(url: string): QueryPlace {
    return this.hashRoute ? placeInFragment(url) : outlineOf(url);
  }

  addRule(name: unknown, rule: unknown): void {
    const compiled = compileRule(name, rule, this.#defaults, { isPattern: false });
    for (const check of this.ruleChecks.all) check(compiled, this);
    this.rules.add(compiled);
    this.#noteNamesOfRule(rule);
  }

  /** @param rule - a rule that has been checked */
  #noteNamesOfRule(rule: unknown): void {
    const { dropFirst, timeZone } = rule as { dropFirst?: unknown; timeZone?: unknown };
    this.#noteNames('dropFirst', dropFirst);
    this.#noteNames('timeZone', timeZone);
  }

  /** @param names - an option that has been checked */
  #noteNames(option: string, names: unknown): void {
    for (const name of [names ?? []].flat() as string[]) this.namesInOptions.push([option, name]);
  }
}

function readUnescaped(given: Options<'unescaped'>): string {
  const unescaped = given.string('unescaped') ?? '';
  if ([...unescaped].every((character) => MAY_STAY_UNESCAPED.includes(character))) return unescaped;
  throw given.invalid('unescaped', `made of the characters ${MAY_STAY_UNESCAPED}`);
}
