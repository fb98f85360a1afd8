import { checkString } from '../input/arguments';
import { Options } from '../input/options';
import { checkUrl, type UrlInput } from '../input/values';
import { buildUrl } from './operations/build';
import { Call } from './call/call';
import { dispatchChanges, newChangeList, NO_LISTENERS } from './changes/dispatch';
import { EXTRA_KEYS } from './rules/compile-rule';
import { decodeQueryOrUrl } from './operations/decode';
import { encodeQuery } from './operations/encode';
import { Policy, POLICY_KEYS } from './policy/policy';
import { rewriteUrl } from './operations/rewrite';
import { splitUrl } from './operations/split';
import type {
  ArrayExtras,
  CallOptions,
  CheckedRules,
  Decoded,
  ParamEncoderOptions,
  RuleExtras,
  Rules,
  TruncationStyle,
  Widened,
  Width,
} from './types';

const CALL_KEYS = ['maxLength', 'onChange'] as const;

/**
 * The policy of a `ParamEncoder`; `undefined` for any other value.
 * @internal
 */
export let policyOf: (value: unknown) => Policy | undefined;

/**
 * Keeps queries and URLs inside the limits that its rules state.
 * @example
 * const encoder = new ParamEncoder({ rules: { phone: { style: 'STRING_LEFT', maxWidth: 4 } } });
 * encoder.encode({ phone: '+1 202 555 0199' }); // 'phone=0199'
 */
export class ParamEncoder<const R extends Rules<string> = Rules, S extends string = never> {
  readonly #policy: Policy;

  static {
    policyOf = (value): Policy | undefined => (value instanceof ParamEncoder ? value.#policy : undefined);
  }

  /** Checks and compiles the options. A bad one throws `INVALID_OPTION`. */
  constructor(options?: ParamEncoderOptions<CheckedRules<R, S>, Widened<S>>) {
    const given = new Options(options, POLICY_KEYS, 'the options of ParamEncoder');
    this.#policy = new Policy(given, given.callback('onChange'));
  }

  /** Adds the rule for a single value, in place of any earlier rule for that name. */
  addFieldTruncationRule(name: string, style: TruncationStyle, maxWidth: Width, extras?: RuleExtras): this {
    this.#policy.addRule(name, { ...checkExtras(name, extras), style, maxWidth });
    return this;
  }

  /** Adds the rule for an array, in place of any earlier rule for that name. */
  addArrayTruncationRule(
    name: string,
    maxArrayWidth: Width,
    elemStyle: TruncationStyle,
    maxElemWidth: Width,
    extras?: ArrayExtras,
  ): this {
    this.#policy.addRule(name, { ...checkExtras(name, extras), maxArrayWidth, elemStyle, maxElemWidth });
    return this;
  }

  /** Writes the fields of an object, `Map` or `URLSearchParams` that have a rule as a query: sorted, with no `?`. */
  encode(data: object, options?: CallOptions<string>): string {
    return this.#run(encodeQuery, data, undefined, options);
  }

  /** Reads the parameters of a URL that have a rule. An invalid value is skipped and reported. */
  decode(url: UrlInput): Decoded<R>;
  /** Reads the parameters of a raw query or a URL that have a rule. An invalid value is skipped and reported. */
  // The last signature is the one that `Parameters` sees.
  decode(query: string): Decoded<R>;
  decode(query: UrlInput): Decoded<R> {
    return this.#run(decodeQueryOrUrl, query, undefined, undefined) as Decoded<R>;
  }

  /** Sets the fields of `data` in a URL; `null` removes one. Throws `TOO_LONG` if `maxLength` cannot be met. */
  buildUrl(url: UrlInput, data?: object, options?: CallOptions<string>): string {
    return this.#run(buildUrl, checkUrl(url), data, options);
  }

  /**
   * What `buildUrl` gives for each run of the list that `data` has under `name`. Every element is sent unchanged,
   * or the call throws. An empty list gives no URL.
   * @example encoder.splitUrl('/items', { ids: [1, 2, 3] }, 'ids') // ['/items?ids=1,2', '/items?ids=3']
   */
  splitUrl(url: UrlInput, data: object, name: string, options?: CallOptions<string>): string[] {
    return this.#run((call, text) => splitUrl(call, text, data, name), checkUrl(url), undefined, options);
  }

  /** Applies the rules to the parameters that a URL has, and changes nothing else. A signed URL is not changed. */
  rewriteUrl(url: UrlInput, options?: CallOptions<string>): string {
    return this.#run(rewriteUrl, checkUrl(url), undefined, options);
  }

  /**
   * Lets the check of options tell an encoder from an object with no keys.
   * @internal
   */
  get [Symbol.toStringTag](): string {
    return 'ParamEncoder';
  }

  /** Calls the listeners last, so that one may use the encoder again, and a call that throws reports nothing. */
  #run<Input, Result>(
    operation: (call: Call, input: Input, data: unknown) => Result,
    input: Input,
    data: unknown,
    options: unknown,
  ): Result {
    const policy = this.#policy;
    const given = options === undefined ? undefined : new Options(options, CALL_KEYS, 'the options of a call');
    const listeners = given ? { onChange: given.callback('onChange') } : NO_LISTENERS;
    const changes = newChangeList(policy, listeners);
    const settings = given && { maxLength: given.limit('maxLength', policy.maxLength) };
    const result = operation(new Call(policy, changes, settings), input, data);
    if (changes) dispatchChanges(changes.all, { key: undefined, policy }, listeners);
    return result;
  }
}

function checkExtras(fieldName: string, extras: unknown): object {
  const name = checkString(fieldName, 'The name of a field');
  const given = new Options(extras, EXTRA_KEYS, `the extras of the rule for "${name}"`, name);
  return Object.fromEntries(EXTRA_KEYS.map((key) => [key, given.get(key)]));
}
