import type { ChangeListener } from './changes';
import type { ArrayFormat, Rules, ValueRule, Width, WidthUnit } from './rules';

/** Options for one call. */
export interface CallOptions<Wide extends string = never> {
  /**
   * The maximum length of the result: the query for `encode`, and otherwise the whole URL. Fields that have a rule are
   * shortened or removed until the result fits. Default: no limit, or for one call the encoder's `maxLength`.
   */
  readonly maxLength?: Width | Wide | undefined;
  /**
   * Called whenever a value is cut or dropped. A callback given for one call runs in addition to the encoder's.
   * Default: none.
   */
  readonly onChange?: ChangeListener | undefined;
}

/** The rule for every name that matches a pattern. */
type PatternRule<Wide extends string> = Omit<ValueRule<Wide>, 'default' | 'required'> & {
  /**
   * How a list in `data` is written: `'repeat'` is `t=a&t=b`, `'brackets'` is `t[]=a&t[]=b` and `'indices'` is
   * `t[0]=a&t[1]=b`. Default: `'repeat'`.
   */
  readonly arrayFormat?: 'repeat' | 'brackets' | 'indices' | Wide | undefined;
};

type FixedValue = string | number | boolean;

/** Options of `new ParamEncoder`. All but `onChange` are plain data, so they can come from a JSON file. */
export interface ParamEncoderOptions<R = Rules, Wide extends string = never> extends CallOptions<Wide> {
  /** Tells an editor where `param-encoder/schema.json` is. The library ignores it. Default: none. */
  readonly $schema?: string | undefined;
  /**
   * The style and limits of each field, by its name. `decode` returns only these fields. A key of `data` that has no
   * rule is left out, unless `unknownKeys` says otherwise. Default: none.
   */
  readonly rules?: R | undefined;
  /**
   * Rules for every name that matches a pattern with one `*`, such as `utm_*`. A bare `'*'` applies to the parameters
   * that a URL already has, and to keys of `data` only under `unknownKeys: 'write'`. Default: none.
   */
  readonly patternRules?: Readonly<Record<string, PatternRule<Wide>>> | undefined;
  /**
   * What happens to a key of `data` that has no rule. `'ignore'` leaves it out and reports it, `'write'` writes it
   * uncut or under the `'*'` pattern, and `'throw'` throws `INVALID_VALUE`. Default: `'ignore'`.
   */
  readonly unknownKeys?: 'ignore' | 'write' | 'throw' | Wide | undefined;
  /**
   * Sorts all the parameters of a link by name, so that a cache sees one URL for one page. Signed URLs and redirects
   * are not sorted. Default: false.
   */
  readonly sortParams?: boolean | undefined;
  /**
   * Fixed parameters, such as `{ ref: 'shop' }`, that are added to each link and rewritten redirect unless the URL
   * already has that name. A link to another site gets only those of its destination. `null` in `data` removes one.
   * Default: none.
   */
  readonly addParams?: Readonly<Record<string, FixedValue | readonly FixedValue[]>> | undefined;
  /**
   * The parameters to copy from the current request to each link, such as `['lang', 'utm_*']`. A name may have one
   * `*`. A link to another site gets only those that its destination lists. A value that is invalid or does not fit is
   * skipped. Default: none.
   */
  readonly carryParams?: readonly string[] | undefined;
  /**
   * What a width counts: `'characters'` (code points), `'utf16'` units, `'bytes'` in the charset, or `'encoded'`
   * characters as they are sent. Default: `'characters'`.
   */
  readonly unit?: WidthUnit | Wide | undefined;
  /** How values are escaped. `'form'` writes as Java's URLEncoder does, with `+` for a space. Default: `'rfc3986'`. */
  readonly format?: 'rfc3986' | 'form' | Wide | undefined;
  /**
   * The charset of the escaped bytes. Node supports the ASCII-compatible charsets, and a browser only UTF-8.
   * Default: `'utf-8'`.
   */
  readonly charset?: string | undefined;
  /** How an array is written, such as `'repeat'` for `t=a&t=b`. Default: `'enclosed'`, which is `t=[a,b]`. */
  readonly arrayFormat?: ArrayFormat | Wide | undefined;
  /** Escapes every bracket in a parameter that has a rule, for servers that refuse raw brackets. Default: false. */
  readonly escapeBrackets?: boolean | undefined;
  /** Which of the characters `!$()*,/:?@` are left unescaped in a value. Default: none. */
  readonly unescaped?: string | undefined;
  /** Matches the names in a URL to the rules in any letter case. Default: false. */
  readonly ignoreCase?: boolean | undefined;
  /**
   * Reads and writes the parameters in the fragment, as in `/#/search?q=a`. The URL's own query is not changed.
   * Default: false.
   */
  readonly hashRoute?: boolean | undefined;
  /**
   * How fields of the same priority are shortened to meet `maxLength`. `'longestFirst'` starts with the longest field,
   * and `'evenly'` cuts them all to one common length. Default: `'longestFirst'`.
   */
  readonly giveWay?: 'longestFirst' | 'evenly' | Wide | undefined;
  /**
   * What happens to an invalid value in `data`. `'throw'` throws `INVALID_VALUE`, and `'omit'` leaves the field out
   * and reports it. Default: `'throw'`.
   */
  readonly onInvalid?: 'throw' | 'omit' | Wide | undefined;
  /**
   * The names, in any letter case, of the parameters that mark a URL as signed. A signed URL is not rewritten.
   * Default: those of the common signers, such as `X-Amz-Signature` and `sig`.
   */
  readonly signatureParams?: readonly string[] | undefined;
  /** More parameters that mark a URL as signed, in addition to `signatureParams`. Default: none. */
  readonly extraSignatureParams?: readonly string[] | undefined;
}
