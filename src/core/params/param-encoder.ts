import { checkString } from '../input/arguments';
import { type Callback, Options } from '../input/options';
import { checkUrl, type UrlInput } from '../input/values';
import { buildUrl } from './operations/build';
import { AddedParams } from './additions/added-params';
import { NewAdditions } from './additions/new-additions';
import { readAddedOptions } from './additions/options';
import { Call } from './call/call';
import { dispatchChanges, newChangeList, NO_LISTENERS } from './changes/dispatch';
import { EXTRA_KEYS } from './rules/compile-rule';
import { decodeInput } from './operations/decode';
import { encodeQuery } from './operations/encode';
import { Policy, POLICY_KEYS, type PolicyKey } from './policy/policy';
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
 * The options of an encoder or a destination, compiled.
 * @internal
 */
export interface CompiledEncoder {
  readonly policy: Policy;
  readonly addedParams: AddedParams;
}

/** @internal */
export function compileEncoder(given: Options<PolicyKey>, onChange: Callback | undefined): CompiledEncoder {
  const policy = new Policy(given, onChange);
  return { policy, addedParams: new AddedParams(policy, readAddedOptions(given, policy), true) };
}

/**
 * What a `ParamEncoder` holds; `undefined` for any other value.
 * @internal
 */
export let compiledOf: (value: unknown) => CompiledEncoder | undefined;

/**
 * Writes and reads queries and URLs, and keeps them within the limits of its rules.
 * @example
 * const encoder = new ParamEncoder({ rules: { phone: { style: 'STRING_LEFT', maxWidth: 4 } } });
 * encoder.encode({ phone: '+1 202 555 0199' }); // 'phone=0199'
 */
export class ParamEncoder<const R extends Rules<string> = Rules, S extends string = never> {
  readonly #compiled: CompiledEncoder;
  #sharedCall: Call | undefined;

  static {
    compiledOf = (value): CompiledEncoder | undefined => (value instanceof ParamEncoder ? value.#compiled : undefined);
  }

  /** Checks and compiles the options. An invalid option throws `INVALID_OPTION`. */
  constructor(options?: ParamEncoderOptions<CheckedRules<R, S>, Widened<S>>) {
    const given = new Options(options, POLICY_KEYS, 'the options of ParamEncoder');
    this.#compiled = compileEncoder(given, given.callback('onChange'));
  }

  /** Adds the rule for a single value. It replaces any earlier rule for that name. */
  addFieldTruncationRule(name: string, style: TruncationStyle, maxWidth: Width, extras?: RuleExtras): this {
    this.#compiled.policy.addRule(name, { ...checkExtras(name, extras), style, maxWidth });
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
    this.#compiled.policy.addRule(name, { ...checkExtras(name, extras), maxArrayWidth, elemStyle, maxElemWidth });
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
   * Reads the parameters of a raw query, a URL, `URLSearchParams` or an object such as `req.query` that have a rule.
   * An invalid value is skipped and reported. A field with no valid value gets its `default`, or throws
   * `INVALID_VALUE` if it is `required`.
   */
  decode(this: IfAlwaysDecoded<R>, source: UrlInput | object): DecodeResult<R>;
  /**
   * Reads the parameters of a raw query, a URL, `URLSearchParams` or an object such as `req.query` that have a rule.
   * An invalid value is skipped and reported.
   */
  decode(source: UrlInput | object): Decoded<R>;
  /** Reads the parameters of a raw query or a URL that have a rule. An invalid value is skipped and reported. */
  // The last signature is the one that `Parameters` and `ReturnType` see.
  decode(query: string): DecodeResult<R>;
  decode(query: UrlInput | object): Decoded<R> {
    return this.#run(decodeInput, query, undefined, undefined) as Decoded<R>;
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
    operation: (call: Call, input: Input, additions: NewAdditions | undefined, data: unknown) => Result,
    input: Input,
    data: unknown,
    options: unknown,
  ): Result {
    const { policy, addedParams } = this.#compiled;
    const given = options === undefined ? undefined : new Options(options, CALL_KEYS, 'the options of a call');
    const listeners = given ? { onChange: given.callback('onChange') } : NO_LISTENERS;
    const changes = newChangeList(policy, listeners);
    const settings = given && { maxLength: given.limit('maxLength', policy.maxLength) };
    const additions = addedParams.isEmpty ? undefined : new NewAdditions(addedParams);
    // With no changes to record and no `maxLength`, a call has no state, so one serves them all.
    const isStateless = !changes && !settings && policy.maxLength === Infinity;
    const call = isStateless ? (this.#sharedCall ??= new Call(policy, undefined)) : new Call(policy, changes, settings);
    const result = operation(call, input, additions, data);
    if (changes) dispatchChanges(changes.all, { key: undefined, policy }, listeners);
    return result;
  }
}

function checkExtras(fieldName: string, extras: unknown): object {
  const name = checkString(fieldName, 'The name of a field');
  const given = new Options(extras, EXTRA_KEYS, `the extras of the rule for "${name}"`, name);
  return Object.fromEntries(EXTRA_KEYS.map((key) => [key, given.get(key)]));
}
