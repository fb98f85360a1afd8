/** How a value is made to fit its width. Plain strings work too. */
export const TruncationStyle = Object.freeze({
  /** Clamps toward zero: in a width of 2, 123 becomes 99. */
  INTEGER: 'INTEGER',
  /** Drops characters on the left: `ABC` becomes `BC`. */
  STRING_LEFT: 'STRING_LEFT',
  /** Drops characters on the right: `ABC` becomes `AB`. */
  STRING_RIGHT: 'STRING_RIGHT',
  /** Drops characters in the middle: `ABC` becomes `AC`. */
  STRING_MIDDLE: 'STRING_MIDDLE',
  /** Drops digits after the point, then clamps: in a width of 4, 48.858 becomes 48.8. */
  DECIMAL: 'DECIMAL',
  /** For a value that is a URL, which loses whole parameters and its fragment. */
  URL: 'URL',
  /** For a JSON array, which loses whole entries from its end, or an object, which is whole or left out. */
  JSON: 'JSON',
  /** For text that is never cut, such as a token. A value that is too wide throws. */
  STRING: 'STRING',
  /** For `true` and `false`. It also reads `1`, `0`, `on`, `off`, `yes` and `no`. */
  BOOLEAN: 'BOOLEAN',
  /** For one of the strings in `values`. */
  ENUM: 'ENUM',
  /** For a calendar day, written as `2026-07-09`. */
  DATE: 'DATE',
  /** For an instant, written in UTC as `timeFormat` says. */
  DATETIME: 'DATETIME',
});

/** How a value is made to fit its width. */
export type TruncationStyle = (typeof TruncationStyle)[keyof typeof TruncationStyle];

/** What a width counts: code points, UTF-16 units, bytes in the charset, or characters as sent. */
export type WidthUnit = 'characters' | 'utf16' | 'bytes' | 'encoded';

/** How an array is written: `t=[a,b]`, `t=a&t=b`, `t[]=a&t[]=b`, `t[0]=a&t[1]=b`, `t=a,b`, `t=a b` or `t=a|b`. */
export type ArrayFormat = 'enclosed' | 'repeat' | 'brackets' | 'indices' | 'comma' | 'space' | 'pipe';

/** A whole number from 1 up, or `Infinity`. It may be text, as it comes from JSON or the environment. */
export type Width = number | 'Infinity' | `${number}`;

/** Any number. It may be text, as a width may. */
export type Priority = number | 'Infinity' | '-Infinity' | `${number}`;

/**
 * Any string, if `S` has been inferred as `string`; else nothing. Options from a variable or from JSON have lost
 * their literal types, and are checked at start-up alone. A literal keeps its type, so a misspelt one is refused.
 * The types below take this as `Wide`. The union with `''` makes a stray string outrank numbers when `S` is inferred.
 */
export type Widened<S extends string> = string extends S ? S | '' : never;

/** The options that a rule of any kind may have, apart from its style and widths. */
interface CommonExtras<Wide extends string = never> {
  /**
   * What this rule's widths count: `'characters'` (code points), `'utf16'` units, `'bytes'` in the charset, or
   * `'encoded'` characters as they are sent. Default: the encoder's `unit`.
   */
  readonly unit?: WidthUnit | Wide | undefined;
  /** A value past its limits is cut, left out whole (`'omit'`), or an error (`'throw'`). Default: `'truncate'`. */
  readonly overflow?: 'truncate' | 'omit' | 'throw' | Wide | undefined;
  /** Under `maxLength` the field with the lowest priority gives way first, and `Infinity` never does. Default: 0. */
  readonly priority?: Priority | Wide | undefined;
  /** For the string styles: text that stands where some was dropped. It counts toward the width. Default: none. */
  readonly ellipsis?: string | undefined;
  /** For the number styles: a smaller value is clamped to it. Default: none. */
  readonly min?: number | bigint | string | undefined;
  /** For the number styles: a greater value is clamped to it. Default: none. */
  readonly max?: number | bigint | string | undefined;
  /** For the `URL` style: the parameters that go before any other part. A name may have one `*`. Default: none. */
  readonly dropFirst?: readonly string[] | undefined;
  /**
   * For `ENUM`, which needs it: the allowed values. For `BOOLEAN`: the text for true and the text for false, such as
   * `['1', '0']`. Default: `['true', 'false']` for `BOOLEAN`.
   */
  readonly values?: readonly string[] | undefined;
  /**
   * For `DATE`: a time zone such as `'Europe/Paris'`. A `Date`, or ISO text with an offset, is written as its day in
   * that zone. Default: none, so only a day such as `'2026-07-09'` is accepted.
   */
  readonly timeZone?: string | undefined;
  /**
   * For `DATETIME`: how the time is written, always in UTC. `'iso'` is `2026-07-09T08:30:00.000Z`, `'seconds'` is
   * `2026-07-09T08:30:00Z`, `'compact'` is `20260709T083000Z` and `'unix'` is `1783585800`. Default: `'iso'`.
   */
  readonly timeFormat?: 'iso' | 'seconds' | 'compact' | 'unix' | Wide | undefined;
  /**
   * Makes `encode`, `buildUrl`, `splitUrl` and `decode` throw if the field is missing, blank or an empty list. The
   * field is never shortened or removed to meet `maxLength`. Default: false.
   */
  readonly required?: boolean | undefined;
}

/** The options of a rule for a single value, apart from its style and width. */
export interface RuleExtras<Wide extends string = never> extends CommonExtras<Wide> {
  /**
   * The value that the receiver assumes when the parameter is missing. The same value in `data` is left out of the
   * URL, and `decode` returns it when the query has no valid value. Default: none.
   */
  readonly default?: string | number | bigint | boolean | object | undefined;
}

/** What the rule for an array may add besides. */
export interface ArrayExtras<Wide extends string = never> extends CommonExtras<Wide> {
  /** The most elements. Those after them are dropped. Default: `Infinity`. */
  readonly maxItems?: Width | Wide | undefined;
  /** How this array is written, such as `'repeat'` for `t=a&t=b`. Default: the encoder's `arrayFormat`. */
  readonly arrayFormat?: ArrayFormat | Wide | undefined;
}

/** The rule for a single value. */
export interface ValueRule<Wide extends string = never> extends RuleExtras<Wide> {
  /**
   * How the value is made to fit. `STRING_RIGHT` keeps the start of a text, `STRING_LEFT` keeps its end, and
   * `STRING_MIDDLE` keeps both ends. `INTEGER` and `DECIMAL` clamp a number. A `URL` loses whole parameters, and a
   * `JSON` array whole entries. Required: it has no default.
   */
  readonly style: TruncationStyle | Wide;
  /**
   * The widest that the value may be. It counts characters (code points) before escaping, unless `unit` says
   * otherwise, and a number's sign and point too. `style` says which end stays. Default: `Infinity`.
   */
  readonly maxWidth?: Width | Wide;
}

/** The rule for every name that matches a pattern. */
export interface PatternRule<Wide extends string = never> extends Omit<ValueRule<Wide>, 'default' | 'required'> {
  /**
   * How a list in `data` is written: `'repeat'` is `t=a&t=b`, `'brackets'` is `t[]=a&t[]=b` and `'indices'` is
   * `t[0]=a&t[1]=b`. Default: `'repeat'`.
   */
  readonly arrayFormat?: 'repeat' | 'brackets' | 'indices' | Wide | undefined;
}

/** The rule for an array. */
export interface ListRule<Wide extends string = never> extends ArrayExtras<Wide> {
  /**
   * The widest that the array may be: its elements, the gaps between them, and the brackets of `[a,b]`. Elements are
   * dropped from the end. Default: `Infinity`.
   */
  readonly maxArrayWidth?: Width | Wide;
  /**
   * How each element is made to fit, as `style` says for a single value: `STRING_RIGHT` keeps the start, and
   * `STRING_LEFT` the end. Required: it has no default.
   */
  readonly elemStyle: TruncationStyle | Wide;
  /** The widest that one element may be, in characters unless `unit` says otherwise. Default: `Infinity`. */
  readonly maxElemWidth?: Width | Wide;
}

/** The rule for a single value, with its width stated. */
export interface FieldRule extends ValueRule {
  readonly maxWidth: Width;
}

/** The rule for an array, with its widths stated. */
export interface ArrayRule extends ListRule {
  readonly maxArrayWidth: Width;
  readonly maxElemWidth: Width;
}

/** Rules by field name. */
export type Rules<Wide extends string = never> = Readonly<Record<string, ValueRule<Wide> | ListRule<Wide>>>;

/** What kind of loss a `Change` reports. */
export type ChangeKind =
  | 'truncated'
  | 'clamped'
  | 'omitted'
  | 'shortened'
  | 'invalid'
  | 'ignored'
  | 'replaced'
  | 'unfit'
  | 'signed'
  | 'signatureBroken'
  | 'tooLong'
  | 'byPage';

/** One loss. It never holds the value, so it is safe to log. */
export interface Change {
  readonly kind: ChangeKind;
  /** The rule's name or pattern. Absent for `signed`, `signatureBroken`, `tooLong` and `byPage`, which are about the whole. */
  readonly field?: string;
}

/** Hears of each loss, once per field and kind in a call. */
export type ChangeListener = (change: Change) => unknown;

/** Options for one call. */
export interface CallOptions<Wide extends string = never> {
  /**
   * The longest result: the query for `encode`, else the whole URL. Ruled fields give way until it fits.
   * Default: none, and for one call the encoder's own.
   */
  readonly maxLength?: Width | Wide | undefined;
  /** Hears of each loss. A call's own is called as well as the encoder's. Default: none. */
  readonly onChange?: ChangeListener | undefined;
}

type FixedValue = string | number | boolean;

/** Options of `new ParamEncoder`. All but `onChange` are plain data, so they can come from JSON. */
export interface ParamEncoderOptions<R = Rules, Wide extends string = never> extends CallOptions<Wide> {
  /** Tells an editor where `param-encoder/schema.json` is. The library ignores it. Default: none. */
  readonly $schema?: string | undefined;
  /** The limits of each field, by its name. Only a field with a rule is written, read or changed. Default: none. */
  readonly rules?: R | undefined;
  /**
   * Rules for single values, by a name with one `*` in it, such as `utm_*`. A bare `'*'` governs what is in a URL
   * already, and admits no key of `data`. Default: none.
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
   * already has that name. `null` in `data` removes one. Default: none.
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
  /** The charset of the escaped bytes: any that is ASCII-compatible, or in a browser UTF-8 alone. Default: `'utf-8'`. */
  readonly charset?: string | undefined;
  /** How an array is written, such as `'repeat'` for `t=a&t=b`. Default: `'enclosed'`, which is `t=[a,b]`. */
  readonly arrayFormat?: ArrayFormat | Wide | undefined;
  /** Escapes every bracket in a ruled parameter, for servers that refuse a raw one. Default: false. */
  readonly escapeBrackets?: boolean | undefined;
  /** Which of `!$()*,/:?@` stay unescaped in a value. Default: none. */
  readonly unescaped?: string | undefined;
  /** Names in a URL match in any letter case. Default: false. */
  readonly ignoreCase?: boolean | undefined;
  /** The parameters are those in the fragment, as in `/#/search?q=a`, and the URL's own query is left. Default: false. */
  readonly hashRoute?: boolean | undefined;
  /** Under `maxLength`, `'evenly'` holds the fields of one priority to one length. Default: `'longestFirst'`. */
  readonly giveWay?: 'longestFirst' | 'evenly' | Wide | undefined;
  /** `'omit'` leaves a field with an invalid value out, and reports it. Default: `'throw'`. */
  readonly onInvalid?: 'throw' | 'omit' | Wide | undefined;
  /**
   * The parameters that mark a URL as signed, and so not to be rewritten, in any letter case.
   * Default: those of the common signers, such as `X-Amz-Signature` and `sig`.
   */
  readonly signatureParams?: readonly string[] | undefined;
  /** More parameters that mark a URL as signed, beside `signatureParams`. Default: none. */
  readonly extraSignatureParams?: readonly string[] | undefined;
}

type UnknownKeys<R> = { [Name in keyof R]: Exclude<keyof R[Name], keyof ValueRule | keyof ListRule> }[keyof R];

/** `R` if it is sound. Else plain `Rules`, against which the compiler points at the misspelt word or key. */
export type CheckedRules<R, S extends string> = [R, UnknownKeys<R>] extends [Rules<Widened<S>>, never]
  ? R
  : Rules<Widened<S>>;

/** The widths in which every integer is below 2^53. */
type SafeWidth = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15;

type SafeInteger = { maxWidth: SafeWidth } | { maxElemWidth: SafeWidth } | { min: number; max: number };

/** What `decode` gives for a value of each style. A style that is missing here does not compile. */
interface DecodedStyles<Rule> {
  INTEGER: Rule extends SafeInteger ? number : number | bigint;
  DECIMAL: number;
  STRING_LEFT: string;
  STRING_RIGHT: string;
  STRING_MIDDLE: string;
  URL: string;
  JSON: string;
  STRING: string;
  BOOLEAN: boolean;
  ENUM: string;
  DATE: string;
  DATETIME: Date;
}

/**
 * A union with all of these styles, such as `TruncationStyle`, says that the style is not known. Programs rely on such
 * a field being text or a number, so the styles that decode to anything else are left out.
 */
type KnownStyle<Style> = 'BOOLEAN' | 'ENUM' | 'DATE' | 'DATETIME' extends Style
  ? Exclude<Style, 'BOOLEAN' | 'DATETIME'>
  : Style;

type DecodedValue<Style, Rule> = string extends Style ? string | number | bigint : DecodedAs<KnownStyle<Style>, Rule>;

type DecodedAs<Style, Rule> = Style extends TruncationStyle ? DecodedStyles<Rule>[Style] : string;

type DecodedField<Rule> = Rule extends { readonly elemStyle: infer Style extends string }
  ? DecodedValue<Style, Rule>[]
  : Rule extends { readonly style: infer Style extends string }
    ? DecodedValue<Style, Rule>
    : never;

/** What `decode` gives for these rules. */
export type Decoded<R extends Rules<string> = Rules> = { -readonly [Name in keyof R]?: DecodedField<R[Name]> };
