import { checkString } from '../input/arguments';
import { Options } from '../input/options';
import { checkUrl, type UrlInput } from '../input/values';
import { buildUrl } from './operations/build';
import { LinkParams } from './additions/link-params';
import { Call } from './call/call';
import { dispatchChanges, newChangeList, NO_LISTENERS } from './changes/dispatch';
import { EXTRA_KEYS } from './rules/compile-rule';
import { decodeQueryOrUrl } from './operations/decode';
import { encodeQuery } from './operations/encode';
import { Additions } from './pipeline/additions';
import { Policy, POLICY_KEYS } from './policy/policy';
import { rewriteUrl } from './operations/rewrite';
import { splitUrl } from './operations/split';
import type {
  ArrayExtras,
  CallOptions,
  CheckedRules,
  Decoded,
  DecodeResult,
  IfAlwaysDecoded,
  ParamEncoderOptions,
  RuleExtras,
  Rules,
  TruncationStyle,
  Widened,
  Width,
} from './types';

/** Any object is accepted as `data`. The names are there for an editor to complete. */
type EncoderData<R> = object | (string extends keyof R ? never : object & { readonly [Name in keyof R]?: unknown });

const CALL_KEYS = ['maxLength', 'onChange'] as const;

/**
 * The policy of a `ParamEncoder`; `undefined` for any other value.
 * @internal
 */
export let policyOf: (value: unknown) => Policy | undefined;

/**
 * Writes and reads queries and URLs, and keeps them within the limits of its rules.
 * @example
 * const encoder = new ParamEncoder({ rules: { phone: { style: 'STRING_LEFT', maxWidth: 4 } } });
 * encoder.encode({ phone: '+1 202 555 0199' }); // 'phone=0199'
 */
export class ParamEncoder<const R extends Rules<string> = Rules, S extends string = never> {
  readonly #policy: Policy;
  readonly #linkParams: LinkParams | undefined;

  static {
    policyOf = (value): Policy | undefined => (value instanceof ParamEncoder ? value.#policy : undefined);
  }

  /** Checks and compiles the options. An invalid option throws `INVALID_OPTION`. */
  constructor(options?: ParamEncoderOptions<CheckedRules<R, S>, Widened<S>>) {
    const given = new Options(options, POLICY_KEYS, 'the options of ParamEncoder');
    this.#policy = new Policy(given, given.callback('onChange'));
    this.#linkParams = LinkParams.of(this.#policy, this.#policy.additionOptions, true);
  }

  /** Adds the rule for a single value. It replaces any earlier rule for that name. */
  addFieldTruncationRule(name: string, style: TruncationStyle, maxWidth: Width, extras?: RuleExtras): this {
    this.#policy.addRule(name, { ...checkExtras(name, extras), style, maxWidth });
    return this;
  }

  /** Adds the rule for an array. It replaces any earlier rule for that name. */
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

  /**
   * Writes an object, `Map` or `URLSearchParams` as a query, sorted by name and with no `?`. A key that has no rule is
   * left out, unless `unknownKeys` says otherwise.
   */
  encode(data: EncoderData<R>, options?: CallOptions<string>): string {
    return this.#run(encodeQuery, data, undefined, options);
  }

  /**
   * Reads the parameters of a raw query or a URL that have a rule. An invalid value is skipped and reported. A field
   * with no valid value gets its `default`, or throws `INVALID_VALUE` if it is `required`.
   */
  decode(this: IfAlwaysDecoded<R>, url: UrlInput): DecodeResult<R>;
  /** Reads the parameters of a raw query or a URL that have a rule. An invalid value is skipped and reported. */
  decode(url: UrlInput): Decoded<R>;
  /** Reads the parameters of a raw query or a URL that have a rule. An invalid value is skipped and reported. */
  // The last signature is the one that `Parameters` and `ReturnType` see.
  decode(query: string): DecodeResult<R>;
  decode(query: UrlInput): Decoded<R> {
    return this.#run(decodeQueryOrUrl, query, undefined, undefined) as Decoded<R>;
  }

  /**
   * Sets the fields of `data` in a URL, and adds the parameters of `addParams`. `null` removes a parameter. Throws
   * `TOO_LONG` if `maxLength` cannot be met.
   */
  buildUrl(url: UrlInput, data?: EncoderData<R>, options?: CallOptions<string>): string {
    return this.#run(buildUrl, checkUrl(url), data, options);
  }

  /**
   * Like `buildUrl`, but spreads the list in `data[name]` over as many URLs as the limits need. Every element is sent
   * unchanged, or the call throws. An empty list gives no URL.
   * @example encoder.splitUrl('/items', { ids: [1, 2, 3] }, 'ids') // ['/items?ids=1,2', '/items?ids=3']
   */
  splitUrl(url: UrlInput, data: EncoderData<R>, name: string, options?: CallOptions<string>): string[] {
    return this.#run(
      (call, text, additions) => splitUrl(call, text, additions, data, name),
      checkUrl(url),
      undefined,
      options,
    );
  }

  /**
   * Applies the rules to the parameters that a URL already has, and adds those of `addParams`. The rest of the URL is
   * kept as written. A signed URL is not changed.
   */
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
    operation: (call: Call, input: Input, additions: Additions | undefined, data: unknown) => Result,
    input: Input,
    data: unknown,
    options: unknown,
  ): Result {
    const policy = this.#policy;
    const given = options === undefined ? undefined : new Options(options, CALL_KEYS, 'the options of a call');
    const listeners = given ? { onChange: given.callback('onChange') } : NO_LISTENERS;
    const changes = newChangeList(policy, listeners);
    const settings = given && { maxLength: given.limit('maxLength', policy.maxLength) };
    const additions = this.#linkParams && new Additions(this.#linkParams);
    const result = operation(new Call(policy, changes, settings), input, additions, data);
    if (changes) dispatchChanges(changes.all, { key: undefined, policy }, listeners);
    return result;
  }
}

function checkExtras(fieldName: string, extras: unknown): object {
  const name = checkString(fieldName, 'The name of a field');
  const given = new Options(extras, EXTRA_KEYS, `the extras of the rule for "${name}"`, name);
  return Object.fromEntries(EXTRA_KEYS.map((key) => [key, given.get(key)]));
}
